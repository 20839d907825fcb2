include(dependencies.cmake)
target_link_libraries(layouts3d PRIVATE Orrery::metis)
target_sources(layouts3d PRIVATE
    bundling.cpp
    closed_balls.cpp
    cluster_measures.cpp
    cluster_request.cpp
    cluster_tree.cpp
    contraction.cpp
    find_clusters.cpp
    levels/cluster_levels.cpp
    levels/disc_layout.cpp
    levels/floor_plan.cpp
    levels/regions.cpp
    point_tree.cpp
    sources/blocks.cpp
    sources/by_value.cpp
    sources/groups.cpp
    sources/kmeans.cpp
    sources/kway.cpp
    sources/leiden.cpp
    sources/nested_communities.cpp
    sources/network.cpp
    sources/partition.cpp
    sources/spanning_tree.cpp
    sources/subtrees.cpp
    visible_graph.cpp
)
