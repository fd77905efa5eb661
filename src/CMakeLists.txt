find_package(Threads REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(BALLPACK_HWY REQUIRED IMPORTED_TARGET libhwy)

# The internals, which the benchmark of the kernels links too.
add_library(ballpack_core OBJECT
  abi/api_codebook.cpp
  abi/api_context.cpp
  abi/api_files.cpp
  abi/api_optimizing.cpp
  abi/api_parameters.cpp
  abi/api_placing.cpp
  abi/api_results.cpp
  abi/api_status.cpp
  abi/figure_table.cpp
  abi/guard.cpp
  abi/parameter_table.cpp
  abi/parameters.cpp
  abi/solvers.cpp
  codebook/decoder.cpp
  codebook/gray_cuts.cpp
  codebook/kd_tree.cpp
  codebook/labels.cpp
  codebook/merit.cpp
  codebook/normalize.cpp
  codebook/score_kernel.cpp
  geometry/adopt.cpp
  geometry/ball_tree.cpp
  geometry/close_pairs.cpp
  geometry/exact.cpp
  geometry/figures.cpp
  geometry/kernels.cpp
  geometry/least_squares.cpp
  geometry/limits.cpp
  geometry/neighbor_index.cpp
  geometry/packing.cpp
  geometry/spread.cpp
  greedy/ball_bounds.cpp
  greedy/contact_basis.cpp
  greedy/free_arcs.cpp
  greedy/largest_first.cpp
  greedy/multistart.cpp
  greedy/paper_step.cpp
  greedy/placer.cpp
  greedy/pocket_pool.cpp
  greedy/pocket_search.cpp
  greedy/ray.cpp
  greedy/roller.cpp
  greedy/settle.cpp
  greedy/sphere_survey.cpp
  greedy/working_set.cpp
  io/aff3ct.cpp
  io/c_header.cpp
  io/column_names.cpp
  io/delimited.cpp
  io/fields.cpp
  io/formats.cpp
  io/html.cpp
  io/input_file.cpp
  io/json_reader.cpp
  io/json_writer.cpp
  io/npy.cpp
  io/output_file.cpp
  io/packomania.cpp
  io/picture.cpp
  io/radii_list.cpp
  io/svg.cpp
  io/table.cpp
  io/table_layout.cpp
  io/text_reader.cpp
  io/vetting.cpp
  io/xyz.cpp
  optimize/annealing.cpp
  optimize/decompress.cpp
  optimize/dense_packings.cpp
  optimize/episode.cpp
  optimize/first_layouts.cpp
  optimize/holes.cpp
  optimize/incumbent.cpp
  optimize/lattice_cuts.cpp
  optimize/lattice_points.cpp
  optimize/lbfgs_kernels.cpp
  optimize/moves.cpp
  optimize/overlap_kernels.cpp
  optimize/pair_list.cpp
  optimize/problem.cpp
  optimize/refine.cpp
  optimize/relaxer.cpp
  optimize/search.cpp
  optimize/soft_balls.cpp
  optimize/starts.cpp
  runtime/budget.cpp
  runtime/names.cpp
  runtime/workers.cpp)
set_target_properties(ballpack_core PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(ballpack_core PUBLIC . "${PROJECT_SOURCE_DIR}/include")
target_compile_definitions(ballpack_core PRIVATE
  BALLPACK_VERSION="${PROJECT_VERSION}"
  EIGEN_MPL2_ONLY
  $<$<NOT:$<BOOL:${BALLPACK_STATIC}>>:BALLPACK_BUILDING_SHARED>)
if(NOT MSVC)
  # Fused multiply-adds appear only where the kernels ask for them.
  target_compile_options(ballpack_core PRIVATE -ffp-contract=off -fno-math-errno)
endif()
target_link_libraries(ballpack_core PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json
                      PUBLIC PkgConfig::BALLPACK_HWY)
set(needed_libraries ${BALLPACK_HWY_LINK_LIBRARIES} ${CMAKE_THREAD_LIBS_INIT})

file(READ io/viewer.html viewer_page)
file(READ io/viewer.js viewer_script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS io/viewer.html io/viewer.js)
configure_file(io/viewer_text.hpp.in viewer_text.hpp @ONLY)
target_include_directories(ballpack_core PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")

if(BALLPACK_WITH_IPOPT)
  pkg_check_modules(BALLPACK_IPOPT ipopt)
  if(NOT BALLPACK_IPOPT_FOUND)
    message(FATAL_ERROR "Ipopt was not found. Install it (Debian: coinor-libipopt-dev), add it to "
                        "PKG_CONFIG_PATH, or configure with -DBALLPACK_WITH_IPOPT=OFF.")
  endif()
  target_sources(ballpack_core PRIVATE
    ipopt/full_model.cpp
    ipopt/session.cpp
    ipopt/step_model.cpp
    ipopt/step_solvers.cpp)
  target_compile_definitions(ballpack_core PRIVATE BALLPACK_WITH_IPOPT)
  target_compile_options(ballpack_core PRIVATE ${BALLPACK_IPOPT_CFLAGS_OTHER})
  target_include_directories(ballpack_core SYSTEM PRIVATE ${BALLPACK_IPOPT_INCLUDE_DIRS})
  # Ipopt alone, not the libraries behind it: sequential MUMPS exports dummy MPI functions, which
  # must come after a host's real ones in the loader's search.
  list(GET BALLPACK_IPOPT_LINK_LIBRARIES 0 ipopt_library)
  if(ipopt_library MATCHES "\\${CMAKE_STATIC_LIBRARY_SUFFIX}$")
    set(ipopt_library ${BALLPACK_IPOPT_LINK_LIBRARIES})
  endif()
  list(APPEND needed_libraries ${ipopt_library})
endif()
target_link_libraries(ballpack_core INTERFACE ${needed_libraries})

# Compiling each folder as one unit takes a third of the time. Highway includes a kernel file once
# per instruction set, so those stay apart.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set_target_properties(ballpack_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ballpack_core SOURCES)
  list(FILTER sources EXCLUDE REGEX "kernels?\\.cpp$")
  foreach(source IN LISTS sources)
    get_filename_component(folder "${source}" DIRECTORY)
    get_filename_component(folder "${folder}" NAME)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
  endforeach()
endif()

# Watching the scope of every temporary vector keeps it out of the registers. Bounds are still
# checked.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=[^ ]*address")
  get_target_property(kernels ballpack_core SOURCES)
  list(FILTER kernels INCLUDE REGEX "kernels?\\.cpp$")
  set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS
                              -fno-sanitize-address-use-after-scope)
endif()

if(BALLPACK_STATIC)
  add_library(ballpack STATIC $<TARGET_OBJECTS:ballpack_core>)
  # A C project links without the C++ runtime unless it is told.
  set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(REMOVE_ITEM cxx_runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
  list(APPEND needed_libraries ${cxx_runtime})
else()
  add_library(ballpack SHARED $<TARGET_OBJECTS:ballpack_core>)
  set_target_properties(ballpack PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
  if(UNIX AND NOT APPLE)
    set(version_script "${CMAKE_CURRENT_SOURCE_DIR}/abi/ballpack.map")
    target_link_options(ballpack PRIVATE "LINKER:--version-script=${version_script}")
    set_target_properties(ballpack PROPERTIES LINK_DEPENDS "${version_script}")
  endif()
endif()
add_library(ballpack::ballpack ALIAS ballpack)
target_link_libraries(ballpack PRIVATE ${needed_libraries})
target_include_directories(ballpack INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")

if(BALLPACK_BUILD_PROGRAM)
  add_subdirectory(cli)
endif()
if(BALLPACK_INSTALL)
  include(cmake/install.cmake)
endif()
