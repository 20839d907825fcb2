orrery_add_tests(viewpoint_tests headless
    bent_edges_test.cpp
    choices_test.cpp
    survey_test.cpp
    viewpoint_test.cpp
)
