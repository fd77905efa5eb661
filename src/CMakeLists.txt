find_package(Threads REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)
find_package(FastFloat REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(BALLPACK_HWY REQUIRED IMPORTED_TARGET libhwy)

# The internals, which the benchmark of the kernels links too. The program has its own copy of the
# basics, which know nothing of balls: reading tables, and writing files safely.
add_library(ballpack_basics OBJECT)
add_library(ballpack_core OBJECT)
target_include_directories(ballpack_basics PUBLIC .)
target_link_libraries(ballpack_basics PRIVATE FastFloat::fast_float)
target_sources(ballpack_core INTERFACE $<TARGET_OBJECTS:ballpack_basics>)
set_target_properties(ballpack_basics ballpack_core PROPERTIES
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
target_link_libraries(ballpack_core PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json ZLIB::ZLIB
                      PUBLIC PkgConfig::BALLPACK_HWY)
set(needed_libraries ${BALLPACK_HWY_LINK_LIBRARIES} ${ZLIB_LIBRARIES} ${CMAKE_THREAD_LIBS_INIT})

# Compiling each folder as one unit takes a third of the time. Highway includes a kernel file once
# per instruction set, so those stay apart.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set_target_properties(ballpack_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_target_properties(ballpack_basics PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()

# Each folder lists its own sources with this.
function(add_sources)
  target_sources(ballpack_core PRIVATE ${ARGN})
  get_filename_component(folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
  foreach(source IN LISTS ARGN)
    set(file SOURCE "${CMAKE_CURRENT_SOURCE_DIR}/${source}" TARGET_DIRECTORY ballpack_core)
    if(NOT source MATCHES "kernels?\\.cpp$")
      set_property(${file} PROPERTY UNITY_GROUP "${folder}")
    elseif(CMAKE_CXX_FLAGS MATCHES "-fsanitize=[^ ]*address")
      # Watching the scope of every temporary vector keeps it out of the registers. Bounds are
      # still checked.
      set_property(${file} PROPERTY COMPILE_OPTIONS -fno-sanitize-address-use-after-scope)
    endif()
  endforeach()
endfunction()

foreach(folder abi codebook construct geometry greedy io objectives/balls
               objectives/information objectives/sphere
               optimize runtime)
  add_subdirectory(${folder})
endforeach()

if(BALLPACK_WITH_IPOPT)
  pkg_check_modules(BALLPACK_IPOPT ipopt)
  if(NOT BALLPACK_IPOPT_FOUND)
    message(FATAL_ERROR "Ipopt was not found. Install it (Debian: coinor-libipopt-dev), add it to "
                        "PKG_CONFIG_PATH, or configure with -DBALLPACK_WITH_IPOPT=OFF.")
  endif()
  add_subdirectory(ipopt)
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

set(objects $<TARGET_OBJECTS:ballpack_basics> $<TARGET_OBJECTS:ballpack_core>)
if(BALLPACK_STATIC)
  add_library(ballpack STATIC ${objects})
  # A C project links without the C++ runtime unless it is told.
  set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(REMOVE_ITEM cxx_runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
  list(APPEND needed_libraries ${cxx_runtime})
else()
  add_library(ballpack SHARED ${objects})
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
