# Finds Ipopt, and whether its MUMPS is the parallel one.
if(PKG_CONFIG_FOUND)
  pkg_check_modules(BALLPACK_IPOPT ipopt)
endif()
if(NOT BALLPACK_IPOPT_FOUND)
  message(FATAL_ERROR "Ipopt was not found. Install it and pkg-config (Debian: coinor-libipopt-dev), "
                      "add it to PKG_CONFIG_PATH, or configure with -DBALLPACK_WITH_IPOPT=OFF.")
endif()
target_compile_definitions(ballpack_core PRIVATE BALLPACK_WITH_IPOPT)
target_compile_options(ballpack_core PRIVATE ${BALLPACK_IPOPT_CFLAGS_OTHER})
target_include_directories(ballpack_core SYSTEM PRIVATE ${BALLPACK_IPOPT_INCLUDE_DIRS})

# Ipopt alone, not the libraries behind it: sequential MUMPS exports dummy MPI functions, which must
# come after a host's real ones in the loader's search.
list(GET BALLPACK_IPOPT_LINK_LIBRARIES 0 ipopt_library)
set(loaded_with_ipopt "")
if(ipopt_library MATCHES "\\${CMAKE_STATIC_LIBRARY_SUFFIX}$")
  set(ipopt_library ${BALLPACK_IPOPT_LINK_LIBRARIES})
elseif(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING)
  execute_process(COMMAND ldd "${ipopt_library}" OUTPUT_VARIABLE loaded_with_ipopt ERROR_QUIET)
endif()
list(APPEND needed_libraries ${ipopt_library})

if(loaded_with_ipopt MATCHES "libmpi(ch)?\\.so")
  message(WARNING "This Ipopt is linked to a parallel MUMPS. Unless it was configured with "
                  "--disable-mpiinit, it starts MPI in every process that loads ballpack, with MPI's "
                  "threads and signal handlers, even if Ipopt is never chosen. To spare the host that, "
                  "use an Ipopt with a sequential MUMPS, or configure with -DBALLPACK_WITH_IPOPT=OFF.")
  set(BALLPACK_IPOPT_USES_MPI ON)
  set(BALLPACK_IPOPT_USES_MPI ON PARENT_SCOPE)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  target_compile_definitions(ballpack_core PRIVATE BALLPACK_IPOPT_USES_MPI ${MPI_CXX_COMPILE_DEFINITIONS})
  target_include_directories(ballpack_core SYSTEM PRIVATE ${MPI_CXX_INCLUDE_DIRS})
  list(APPEND needed_libraries ${MPI_CXX_LIBRARIES} ${CMAKE_DL_LIBS})
endif()
