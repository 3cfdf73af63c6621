set(sources
  json/json_parser.cpp
  json/json_tree.cpp
  read/bare_text.cpp
  read/certificate_json.cpp
  read/csv_costs.cpp
  read/instance_json.cpp
  read/labelled_cells.cpp
  read/marginals_text.cpp
  read/npy.cpp
  read/read_problem.cpp
  text/destination.cpp
  text/encoding.cpp
  text/number_dialect.cpp
  text/number_text.cpp
  text/output.cpp
  text/rows.cpp
  text/source.cpp
  write/certificate_writer.cpp
  write/instance_writer.cpp
  write/linear_program.cpp
  write/lp_writer.cpp
  write/mps_writer.cpp
  write/plan_csv.cpp
  write/svg_writer.cpp
  write/vipr_writer.cpp)
axial_library(io "${sources}" axial_model Iconv::Iconv)
axial_header_library(axial_io rapidjson/reader.h "RapidJSON (rapidjson-dev)")
target_compile_definitions(axial_io PRIVATE AXIAL_VERSION="${PROJECT_VERSION}")
