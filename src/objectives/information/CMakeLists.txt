add_sources(
  information_objective.cpp
  probabilities.cpp
  shape.cpp
  shape_descent.cpp
  shape_starts.cpp)
