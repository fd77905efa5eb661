add_executable(bench_steps EXCLUDE_FROM_ALL steps.c)
target_link_libraries(bench_steps PRIVATE ballpack)

add_executable(bench_placing EXCLUDE_FROM_ALL placing.c)
target_link_libraries(bench_placing PRIVATE ballpack)

add_executable(bench_kernels EXCLUDE_FROM_ALL kernels.cpp machine_limits.cpp)
target_include_directories(bench_kernels PRIVATE .)
target_link_libraries(bench_kernels PRIVATE ballpack_core)

add_custom_target(benchmarks DEPENDS ballpack exact_check bench_placing bench_steps bench_kernels)
foreach(program ballpack_program ballpack-mpi)
  if(TARGET ${program})
    add_dependencies(benchmarks ${program})
  endif()
endforeach()

find_library(ITPP_LIBRARY itpp)
if(ITPP_LIBRARY)
  add_library(itpp_peer MODULE EXCLUDE_FROM_ALL itpp_peer.cpp)
  target_link_libraries(itpp_peer PRIVATE ${ITPP_LIBRARY})
  set_target_properties(itpp_peer PROPERTIES CXX_STANDARD 14)
  add_dependencies(benchmarks itpp_peer)
endif()
