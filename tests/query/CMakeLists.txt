orrery_add_tests(query_tests headless
    matching_test.cpp
    newick_writer_test.cpp
    part_test.cpp
    walk_test.cpp
)
