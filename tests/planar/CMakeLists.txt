orrery_add_tests(planar_tests headless
    flat_metrics_test.cpp
    grid_layouts_test.cpp
    orthogonal2d_test.cpp
    topology_test.cpp
)
