target_sources(layouts3d PRIVATE
    arrange.cpp
    closed_arrangement.cpp
    pipeline.cpp
    stages.cpp
)
