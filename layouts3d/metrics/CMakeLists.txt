target_sources(layouts3d PRIVATE
    orthogonal.cpp
    quality.cpp
    survey.cpp
)
