add_sources(
  large_pages.cpp
  untrapped.cpp)
target_sources(ballpack_basics PRIVATE
  budget.cpp
  names.cpp
  numbers.cpp
  utf8.cpp
  workers.cpp)
