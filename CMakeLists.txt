cmake_minimum_required(VERSION 3.21)
project(ballpack
  VERSION 1.1.0
  DESCRIPTION "Packs balls into the smallest ball, in any dimension"
  LANGUAGES C CXX)

if(DEFINED BUILD_SHARED_LIBS AND NOT BUILD_SHARED_LIBS)
  set(static_by_default ON)
else()
  set(static_by_default OFF)
endif()
option(BALLPACK_STATIC "Build a static library instead of a shared one" ${static_by_default})
option(BALLPACK_WITH_IPOPT "Build the solvers ipopt and paper" ON)
option(BALLPACK_BUILD_PROGRAM "Build the ballpack program" ${PROJECT_IS_TOP_LEVEL})
option(BALLPACK_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(BALLPACK_BUILD_TESTS "Build the tests, examples and benchmarks" OFF)
option(BALLPACK_TEST_OUTSIDE "Also test the program, bindings, consumers, ABI and docs" OFF)
option(BALLPACK_WERROR "Treat warnings as errors" OFF)

get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(NOT multi_config AND NOT CMAKE_BUILD_TYPE)
  if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  else()
    # For this directory alone: the parent's choice stays its own.
    string(APPEND CMAKE_CXX_FLAGS " ${CMAKE_CXX_FLAGS_RELEASE}")
  endif()
endif()

set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(NOT MSVC)
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${BALLPACK_WERROR}>:-Werror>)
endif()
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
endif()

add_subdirectory(src)

if(BALLPACK_BUILD_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
