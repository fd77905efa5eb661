add_sources(
  information_objective.cpp
  shape.cpp
  shape_descent.cpp
  shape_starts.cpp)
