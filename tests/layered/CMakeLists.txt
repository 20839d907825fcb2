orrery_add_tests(layered_tests headless
    ../circular/circular_test.cpp
    ../trees/flat_trees_test.cpp
    ../trees/phylogram_test.cpp
    layered_test.cpp
    steps_test.cpp
)
