include(dependencies.cmake)
pkg_check_modules(rapidjson REQUIRED RapidJSON)

target_sources(layouts3d PRIVATE
    builder/attribute_builder.cpp
    builder/conventions.cpp
    builder/graph_builder.cpp
    builder/placement.cpp
    detect.cpp
    json/drawing_reader.cpp
    json/json.cpp
    json/json_reader.cpp
    json/members.cpp
    json/nested.cpp
    json/node_link.cpp
    read.cpp
    source.cpp
    tables/edge_table.cpp
    tables/header.cpp
    tables/headings.cpp
    tables/matrix.cpp
    tables/node_table.cpp
    tables/roles.cpp
    tables/rows.cpp
    tables/table.cpp
    text/bytes.cpp
    text/color.cpp
    text/encoding.cpp
    text/scan.cpp
    trees/directory.cpp
    trees/file_tree.cpp
    trees/newick.cpp
    trees/paths.cpp
    write.cpp
    writers/drawing_writer.cpp
    writers/table_writer.cpp
    writers/text_output.cpp
)
target_include_directories(layouts3d SYSTEM PRIVATE ${rapidjson_INCLUDE_DIRS})
target_link_libraries(layouts3d PRIVATE PkgConfig::uchardet ZLIB::ZLIB)
