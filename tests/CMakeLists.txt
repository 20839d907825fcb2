find_package(GTest REQUIRED)
include(GoogleTest)

add_library(test_support INTERFACE)
target_link_libraries(test_support INTERFACE layouts3d fmt::fmt GTest::gmock GTest::gtest_main)
target_compile_definitions(test_support INTERFACE ORRERY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One executable of GoogleTest cases, labelled for `ctest -L`.
function(orrery_add_tests name label)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE test_support)
    orrery_compile_by_folder(${name})
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${label} TIMEOUT 300)
endfunction()

orrery_add_tests(layouts3d_tests headless
    registry/matrix_test.cpp
)
add_subdirectory(formats)
add_subdirectory(orthogonal)
