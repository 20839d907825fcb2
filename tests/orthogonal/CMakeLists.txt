orrery_add_tests(orthogonal_tests headless
    ../metrics/metrics_test.cpp
    compaction_test.cpp
    layouts_test.cpp
    split_test.cpp
    weave_test.cpp
)
