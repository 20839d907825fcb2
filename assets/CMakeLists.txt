# Each of these becomes a C++ string literal, assets/NAME.inc.
foreach(asset samples/solar-system.nwk report.html)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${asset})
    file(READ ${asset} text)
    cmake_path(GET asset FILENAME name)
    file(CONFIGURE OUTPUT ${name}.inc CONTENT "R\"asset(@text@)asset\"\n" @ONLY)
endforeach()
