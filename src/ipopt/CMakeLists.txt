add_sources(
  full_model.cpp
  mumps_alone.cpp
  session.cpp
  step_model.cpp
  step_solvers.cpp
  wall_solver.cpp)
