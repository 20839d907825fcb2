target_sources(layouts3d PRIVATE
    general.cpp
    orthogonal.cpp
)
