add_sources(
  formats.cpp
  formats/aff3ct.cpp
  formats/c_header.cpp
  formats/delimited.cpp
  formats/json_events.cpp
  formats/json_list.cpp
  formats/json_reader.cpp
  formats/json_writer.cpp
  formats/mat.cpp
  formats/mat_variables.cpp
  formats/npy.cpp
  formats/pac.cpp
  formats/packomania.cpp
  formats/sloane.cpp
  formats/xyz.cpp
  pictures/html.cpp
  pictures/picture.cpp
  pictures/rate_plot.cpp
  pictures/svg.cpp
  text/column_names.cpp
  text/roles.cpp
  text/table.cpp
  text/table_balls.cpp
  vetting.cpp)
target_sources(ballpack_basics PRIVATE
  input_file.cpp
  output_file.cpp
  paths.cpp
  text/brackets.cpp
  text/cells.cpp
  text/dialect.cpp
  text/sheet.cpp
  text/spelling.cpp
  text/text_reader.cpp)

file(READ pictures/viewer.html viewer_page)
file(READ pictures/viewer.js viewer_script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
             pictures/viewer.html pictures/viewer.js)
configure_file(pictures/viewer_text.hpp.in viewer_text.hpp @ONLY)
target_include_directories(ballpack_core PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
