add_sources(
  budget.cpp
  names.cpp
  workers.cpp)
