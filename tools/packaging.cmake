# What is installed besides the program, and the Debian packages that `cpack` makes of it all.
find_program(ORRERY_GZIP gzip REQUIRED)
set(pages ${CMAKE_CURRENT_BINARY_DIR}/pages)
file(MAKE_DIRECTORY ${pages})
add_custom_command(TARGET orrery POST_BUILD WORKING_DIRECTORY ${pages} VERBATIM
    BYPRODUCTS ${pages}/orrery.1.gz ${pages}/orrery ${pages}/_orrery ${pages}/orrery.fish
    COMMAND orrery manual -o orrery.1
    COMMAND ${ORRERY_GZIP} -9nf orrery.1
    COMMAND orrery completion bash -o orrery
    COMMAND orrery completion zsh -o _orrery
    COMMAND orrery completion fish -o orrery.fish)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
set(share ${CMAKE_INSTALL_DATADIR})
install(TARGETS orrery)
install(FILES ${pages}/orrery.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${pages}/orrery DESTINATION ${share}/bash-completion/completions)
install(FILES ${pages}/_orrery DESTINATION ${share}/zsh/vendor-completions)
install(FILES ${pages}/orrery.fish DESTINATION ${share}/fish/vendor_completions.d)
install(FILES ${PROJECT_SOURCE_DIR}/assets/orrery.desktop DESTINATION ${share}/applications)
install(FILES ${PROJECT_SOURCE_DIR}/assets/orrery.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${share}/doc/orrery)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${share}/doc/orrery)

if(NOT PROJECT_IS_TOP_LEVEL)
    return()
endif()
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Orrery project")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_COMPONENTS_ALL program library)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME orrery)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
    "Flies through large hierarchies, records videos without a display, and\ncompares layouts by volume and bends. It needs no GPU.")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# What is loaded or started at run time, which the linker does not know of.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS "mesa-vulkan-drivers | vulkan-icd, fonts-dejavu-core")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS "ffmpeg, fonts-inter, fonts-noto-color-emoji, xdg-utils")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME liborrery-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The headless C++ library: graph formats, layouts, clusters and measures.")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "libarchive-dev, libassimp-dev, libexpat1-dev, libfmt-dev, libglm-dev, \
libgraphviz-dev, libhwy-dev, libmetis-dev, libserd-dev, libtbb-dev, libtomlplusplus-dev, libuchardet-dev, \
libutf8proc-dev, pkg-config, zlib1g-dev")
include(CPack)
