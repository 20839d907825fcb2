target_sources(layouts3d PRIVATE
    flat.cpp
    general.cpp
    orthogonal.cpp
    quality.cpp
    survey.cpp
)
