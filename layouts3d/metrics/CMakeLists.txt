target_sources(layouts3d PRIVATE
    flat.cpp
    general.cpp
    orthogonal.cpp
)
