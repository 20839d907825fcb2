find_package(glm REQUIRED)
find_package(TBB REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

add_library(layouts3d STATIC
    core/output_file.cpp
    core/parallel.cpp
    core/text.cpp
    drawing/flat_metrics.cpp
    drawing/general_metrics.cpp
    drawing/magnify.cpp
    drawing/packing.cpp
    drawing/regions.cpp
    graph/adjacency.cpp
    graph/attributes.cpp
    graph/generators.cpp
    graph/graph.cpp
    graph/huge_pages.cpp
    graph/paths.cpp
    graph/reach.cpp
    graph/search.cpp
    graph/search_text.cpp
    graph/string_table.cpp
    graph/subgraph.cpp
    hyperbolic/h3.cpp
    hyperbolic/klein_drawing.cpp
    hyperbolic/half_space.cpp
    hyperbolic/lorentz.cpp
    hyperbolic/navigation.cpp
    hyperbolic/weighted.cpp
    public/orrery.cpp
)
add_library(Orrery::layouts3d ALIAS layouts3d)
target_compile_features(layouts3d PUBLIC cxx_std_20)
target_include_directories(layouts3d PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/legacy>
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/public>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/orrery>)
target_link_libraries(layouts3d PUBLIC glm::glm PRIVATE fmt::fmt PkgConfig::utf8proc TBB::tbb)
foreach(folder circular clustering formats layered metrics orthogonal pipeline planar query registry spring trees viewpoint)
    add_subdirectory(${folder})
endforeach()
orrery_compile_by_folder(layouts3d)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
install(TARGETS layouts3d EXPORT OrreryTargets)
file(STRINGS installed_headers.txt headers REGEX "^[^#]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS installed_headers.txt)
foreach(header ${headers})
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/orrery/layouts3d/${folder})
endforeach()
install(DIRECTORY legacy/layouts3d public/orrery/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/orrery)
install(EXPORT OrreryTargets NAMESPACE Orrery:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Orrery)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(OrreryConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES OrreryConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/OrreryConfigVersion.cmake
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Orrery)
foreach(subject clustering formats spring)
    install(FILES ${subject}/dependencies.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/Orrery/${subject})
endforeach()
