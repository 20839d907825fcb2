orrery_add_tests(spring_tests headless
    clustering_test.cpp
    communities_test.cpp
    film_test.cpp
    layouts_test.cpp
    parts_test.cpp
    pins_test.cpp
)
target_link_libraries(spring_tests PRIVATE PkgConfig::hwy)
