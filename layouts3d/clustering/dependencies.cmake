# The libraries that this folder links. The installed package includes this file too.
if(NOT TARGET Orrery::metis)
    find_path(ORRERY_METIS_INCLUDE_DIR metis.h REQUIRED)
    find_library(ORRERY_METIS_LIBRARY metis REQUIRED)
    add_library(Orrery::metis UNKNOWN IMPORTED GLOBAL)
    set_target_properties(Orrery::metis PROPERTIES
        IMPORTED_LOCATION ${ORRERY_METIS_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${ORRERY_METIS_INCLUDE_DIR})
endif()
