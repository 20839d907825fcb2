find_package(glm REQUIRED)

add_library(layouts3d STATIC
    core/output_file.cpp
    graph/adjacency.cpp
    graph/attributes.cpp
    graph/graph.cpp
    graph/string_table.cpp
)
add_library(Orrery::layouts3d ALIAS layouts3d)
target_compile_features(layouts3d PUBLIC cxx_std_20)
target_include_directories(layouts3d PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/orrery>)
target_link_libraries(layouts3d PUBLIC glm::glm PRIVATE fmt::fmt)
add_subdirectory(formats)

install(TARGETS layouts3d EXPORT OrreryTargets)
install(DIRECTORY . DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/orrery/layouts3d FILES_MATCHING PATTERN "*.hpp")
install(EXPORT OrreryTargets NAMESPACE Orrery:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Orrery)
install(FILES OrreryConfig.cmake formats/dependencies.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Orrery)
