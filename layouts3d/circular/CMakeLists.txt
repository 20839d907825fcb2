target_sources(layouts3d PRIVATE
    circular.cpp
    long_paths.cpp
    ordering.cpp
    ring.cpp
    rows.cpp
    switching.cpp
)
