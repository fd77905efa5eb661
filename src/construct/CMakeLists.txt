add_sources(
  dense_packings.cpp
  lattice_points.cpp)
