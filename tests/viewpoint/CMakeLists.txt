orrery_add_tests(viewpoint_tests headless
    choices_test.cpp
    survey_test.cpp
    viewpoint_test.cpp
)
