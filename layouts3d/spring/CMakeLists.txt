include(dependencies.cmake)
target_sources(layouts3d PRIVATE
    rows.cpp
)
