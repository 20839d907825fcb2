orrery_add_tests(clustering_tests headless
    arrange_test.cpp
    closing_test.cpp
    leiden_test.cpp
    levels_test.cpp
    named_test.cpp
    sources_test.cpp
    tree_test.cpp
)

add_executable(time_closing time_closing.cpp)
target_link_libraries(time_closing PRIVATE layouts3d fmt::fmt)
