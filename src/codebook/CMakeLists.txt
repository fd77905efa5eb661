add_sources(
  decoder.cpp
  gray_cuts.cpp
  kd_tree.cpp
  labels.cpp
  merit.cpp
  normalize.cpp
  score_kernel.cpp)
