include(dependencies.cmake)
target_sources(layouts3d PRIVATE
    classics/annealing.cpp
    classics/fruchterman_reingold.cpp
    classics/gem.cpp
    classics/kamada_kawai.cpp
    common/axes.cpp
    common/box_tree.cpp
    common/distances.cpp
    common/eigenpairs.cpp
    common/network.cpp
    common/points.cpp
    common/ties.cpp
    electrical/coarsening.cpp
    electrical/repulsion.cpp
    electrical/spring.cpp
    finish/figure.cpp
    finish/gathering.cpp
    finish/grouping.cpp
    finish/overlaps.cpp
    force_layout.cpp
    kernels/kernels.cpp
    pins.cpp
    stress/pivot_mds.cpp
    stress/stress.cpp
    stress/terms.cpp
)
target_link_libraries(layouts3d PRIVATE PkgConfig::hwy)
