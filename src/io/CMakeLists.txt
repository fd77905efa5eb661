add_sources(
  formats.cpp
  formats/aff3ct.cpp
  formats/c_header.cpp
  formats/delimited.cpp
  formats/json_reader.cpp
  formats/json_writer.cpp
  formats/npy.cpp
  formats/packomania.cpp
  formats/radii_list.cpp
  formats/xyz.cpp
  input_file.cpp
  output_file.cpp
  pictures/html.cpp
  pictures/picture.cpp
  pictures/rate_plot.cpp
  pictures/svg.cpp
  text/column_names.cpp
  text/fields.cpp
  text/table.cpp
  text/table_layout.cpp
  text/text_reader.cpp
  vetting.cpp)

file(READ pictures/viewer.html viewer_page)
file(READ pictures/viewer.js viewer_script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
             pictures/viewer.html pictures/viewer.js)
configure_file(pictures/viewer_text.hpp.in viewer_text.hpp @ONLY)
target_include_directories(ballpack_core PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
