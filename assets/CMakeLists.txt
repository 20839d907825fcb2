# Each sample becomes a C++ string literal, assets/NAME.inc.
foreach(sample solar-system.nwk)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS samples/${sample})
    file(READ samples/${sample} text)
    file(CONFIGURE OUTPUT ${sample}.inc CONTENT "R\"sample(@text@)sample\"\n" @ONLY)
endforeach()
