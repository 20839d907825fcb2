target_sources(layouts3d PRIVATE
    branch_lengths.cpp
    circle_packing.cpp
    cone.cpp
    cone_lengths.cpp
    cone_ring.cpp
    cone_turn.cpp
    flat_forest.cpp
    hierarchy.cpp
    length_spacing.cpp
    phylogram.cpp
    radial.cpp
    radial_lengths.cpp
    spanning_forest.cpp
    spreading.cpp
    tidy.cpp
)
