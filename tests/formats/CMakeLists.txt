orrery_add_tests(formats_tests headless
    archives_test.cpp
    bad_input_test.cpp
    clusters_test.cpp
    export_test.cpp
    guesses_test.cpp
    hierarchies_test.cpp
    model_test.cpp
    named_networks_test.cpp
    networks_test.cpp
    reading.cpp
    soundness.cpp
    tables_test.cpp
    trees_test.cpp
)
target_link_libraries(formats_tests PRIVATE PkgConfig::assimp PkgConfig::libarchive ZLIB::ZLIB)

add_executable(write_sample_model write_sample_model.cpp)
target_link_libraries(write_sample_model PRIVATE layouts3d)

if(ORRERY_PROGRAM)
    add_test(NAME ReadBack COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/read_back_test.py $<TARGET_FILE:orrery>)
    set_tests_properties(ReadBack PROPERTIES LABELS headless TIMEOUT 300)
endif()

add_subdirectory(../fuzz ${PROJECT_BINARY_DIR}/tests/fuzz)
