add_sources(
  fill.cpp
  grid_fill.cpp)
