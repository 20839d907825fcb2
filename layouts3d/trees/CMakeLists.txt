target_sources(layouts3d PRIVATE
    branch_lengths.cpp
    circle_packing.cpp
    cone.cpp
    cone_turn.cpp
    flat_forest.cpp
    hierarchy.cpp
    radial.cpp
    spanning_forest.cpp
    spreading.cpp
    tidy.cpp
)
