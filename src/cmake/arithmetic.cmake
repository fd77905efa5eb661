# The promises rest on IEEE 754 arithmetic. These flags come after those of a parent project or of
# the environment, and take back whatever there would loosen it.
if(MSVC)
  add_compile_options(/fp:precise)
  return()
endif()

# Fused multiply-adds appear only where the kernels ask for them.
set(strict -fno-fast-math -ffp-contract=off -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  list(APPEND strict -fno-single-precision-constant)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    list(APPEND strict -mfpmath=sse)
  endif()
endif()
# As one group, since CMake drops a flag that the parent has given before.
list(JOIN strict " " strict)
add_compile_options("SHELL:${strict}")

# Linked with fast math, a library gains start-up code that flushes the whole process's subnormal
# numbers to zero.
add_link_options("SHELL:-fno-fast-math -fno-unsafe-math-optimizations")

# Only a later -O takes back all of -Ofast, with its licence for data races.
get_cmake_property(flag_variables VARIABLES)
list(FILTER flag_variables INCLUDE REGEX "^CMAKE_(C|CXX|EXE_LINKER|SHARED_LINKER)_FLAGS")
foreach(variable IN LISTS flag_variables)
  string(REPLACE -Ofast -O3 ${variable} "${${variable}}")
endforeach()
foreach(property COMPILE_OPTIONS LINK_OPTIONS)
  get_directory_property(options ${property})
  string(REPLACE -Ofast -O3 options "${options}")
  set_directory_properties(PROPERTIES ${property} "${options}")
endforeach()
