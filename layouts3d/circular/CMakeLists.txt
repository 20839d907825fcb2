target_sources(layouts3d PRIVATE
    arcs.cpp
    circular.cpp
    long_paths.cpp
    ordering.cpp
    ring.cpp
    switching.cpp
)
