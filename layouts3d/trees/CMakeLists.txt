target_sources(layouts3d PRIVATE
    circle_packing.cpp
    cone.cpp
    cone_turn.cpp
    hierarchy.cpp
    rows.cpp
    spanning_forest.cpp
)
