target_sources(layouts3d PRIVATE
    branch_lengths.cpp
    circle_packing.cpp
    cone.cpp
    cone_turn.cpp
    convex_polygon.cpp
    flat_forest.cpp
    hierarchy.cpp
    landscape.cpp
    point_patterns.cpp
    radial.cpp
    region_map.cpp
    region_parts.cpp
    spanning_forest.cpp
    spreading.cpp
    subtree_weights.cpp
    tidy.cpp
)
