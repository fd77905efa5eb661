add_sources(
  full_model.cpp
  session.cpp
  step_model.cpp
  step_solvers.cpp)
