find_package(CLI11 REQUIRED)

add_executable(ballpack_program
  commands.cpp interrupt.cpp library.cpp main.cpp options.cpp outputs.cpp progress.cpp report.cpp)
set_target_properties(ballpack_program PROPERTIES OUTPUT_NAME ballpack)
target_include_directories(ballpack_program PRIVATE ..)
target_link_libraries(ballpack_program PRIVATE ballpack CLI11::CLI11 nlohmann_json::nlohmann_json)
# Parsing arguments takes no time to run, and optimising it takes long to compile.
if(NOT MSVC)
  set_source_files_properties(options.cpp report.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
set(programs ballpack_program PARENT_SCOPE)
