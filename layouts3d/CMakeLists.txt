find_package(glm REQUIRED)
find_package(TBB REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

add_library(layouts3d STATIC
    core/output_file.cpp
    core/parallel.cpp
    core/text.cpp
    drawing/magnify.cpp
    drawing/packing.cpp
    graph/adjacency.cpp
    graph/attributes.cpp
    graph/generators.cpp
    graph/graph.cpp
    graph/paths.cpp
    graph/search.cpp
    graph/string_table.cpp
    graph/subgraph.cpp
    hyperbolic/h3.cpp
    hyperbolic/lorentz.cpp
    hyperbolic/navigation.cpp
    registry/arrange.cpp
    registry/automatic.cpp
    registry/counterpart.cpp
    registry/option_spec.cpp
    registry/registry.cpp
    registry/rows.cpp
    registry/timed_layout.cpp
)
add_library(Orrery::layouts3d ALIAS layouts3d)
target_compile_features(layouts3d PUBLIC cxx_std_20)
target_include_directories(layouts3d PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/orrery>)
target_link_libraries(layouts3d PUBLIC glm::glm PRIVATE fmt::fmt PkgConfig::utf8proc TBB::tbb)
foreach(subject circular clustering formats layered metrics orthogonal planar spring trees viewpoint)
    add_subdirectory(${subject})
endforeach()
orrery_compile_by_folder(layouts3d)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
install(TARGETS layouts3d EXPORT OrreryTargets)
install(DIRECTORY . DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/orrery/layouts3d FILES_MATCHING PATTERN "*.hpp")
install(EXPORT OrreryTargets NAMESPACE Orrery:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Orrery)
install(FILES OrreryConfig.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Orrery)
foreach(subject clustering formats spring)
    install(FILES ${subject}/dependencies.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Orrery/${subject})
endforeach()
