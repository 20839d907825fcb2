find_package(GTest REQUIRED)
include(GoogleTest)

add_library(test_support INTERFACE)
target_link_libraries(test_support INTERFACE layouts3d fmt::fmt GTest::gmock GTest::gtest_main)
target_compile_definitions(test_support INTERFACE ORRERY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Optimising tests fully takes longer than running them.
target_compile_options(test_support INTERFACE -O1)

add_custom_target(headless_tests)

# One executable of GoogleTest cases, labelled for `ctest -L`.
function(orrery_add_tests name label)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE test_support)
    orrery_compile_by_folder(${name})
    if(label STREQUAL headless)
        add_dependencies(headless_tests ${name})
    endif()
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${label} TIMEOUT 300)
endfunction()

orrery_add_tests(layouts3d_tests headless
    core/output_file_test.cpp
    graph/graph_test.cpp
    graph/public_header_test.cpp
    hyperbolic/h3_test.cpp
    hyperbolic/weighted_test.cpp
    registry/matrix_test.cpp
    registry/pipeline_test.cpp
    registry/threads_test.cpp
    trees/cone_test.cpp
    trees/hierarchy_test.cpp
    trees/landscape_test.cpp
)
find_package(TBB REQUIRED)
target_link_libraries(layouts3d_tests PRIVATE TBB::tbb)
foreach(folder clustering formats layered orthogonal planar query spring viewpoint)
    add_subdirectory(${folder})
endforeach()

if(ORRERY_PROGRAM)
    orrery_add_tests(engine_tests headless
        engine/annotation_test.cpp
        engine/budget_test.cpp
        engine/camera_test.cpp
        engine/clusters_test.cpp
        engine/density_test.cpp
        engine/film_test.cpp
        engine/flat_tree_test.cpp
        engine/input_test.cpp
        engine/label_placement_test.cpp
        engine/labels_test.cpp
        engine/maps_test.cpp
        engine/margins_test.cpp
        engine/number_field_test.cpp
        engine/parts_test.cpp
        engine/scene_test.cpp
        engine/searches_test.cpp
        engine/session_test.cpp
        engine/store_test.cpp
        engine/stored_versions_test.cpp
        engine/unsaved_test.cpp
        engine/view_following_test.cpp
        engine/workspace_test.cpp
    )
    orrery_add_tests(render_tests device
        engine/ball_render_test.cpp
        engine/density_render_test.cpp
        engine/flat_tree_render_test.cpp
        engine/focus_render_test.cpp
        engine/label_pixels_test.cpp
        engine/landscape_render_test.cpp
        engine/match_render_test.cpp
        engine/render_test.cpp
        engine/stored_fields_test.cpp
    )
    target_link_libraries(engine_tests PRIVATE application)
    target_link_libraries(render_tests PRIVATE application)
    add_dependencies(headless_tests orrery)
    add_executable(time_toggle engine/time_toggle.cpp)
    target_link_libraries(time_toggle PRIVATE engine fmt::fmt)
    add_executable(time_queries engine/time_queries.cpp)
    target_link_libraries(time_queries PRIVATE application fmt::fmt)

    add_library(pretend_hardware MODULE
        end_to_end/pretend/device.cpp
        end_to_end/pretend/disk.cpp
        end_to_end/pretend/display.cpp
        end_to_end/pretend/hardware.cpp
        end_to_end/pretend/mathematics.cpp
        end_to_end/pretend/memory.cpp
    )
    orrery_compile_by_folder(pretend_hardware)
    target_include_directories(pretend_hardware PRIVATE ${PROJECT_SOURCE_DIR})
    find_package(Vulkan REQUIRED)
    target_link_libraries(pretend_hardware PRIVATE Vulkan::Vulkan)

    # Debian's own Python is the one that sees its python3-* packages.
    find_program(ORRERY_PYTHON python3 HINTS /usr/bin REQUIRED)
    set(scripts ${CMAKE_CURRENT_SOURCE_DIR}/end_to_end)
    set(run ${ORRERY_PYTHON} -B)
    add_test(NAME Commands COMMAND ${run} ${scripts}/commands_test.py $<TARGET_FILE:orrery>)
    add_test(NAME Compare COMMAND ${run} ${scripts}/compare_test.py $<TARGET_FILE:orrery>)
    add_test(NAME Find COMMAND ${run} ${scripts}/find_test.py $<TARGET_FILE:orrery>)
    add_test(NAME Flags COMMAND ${run} ${scripts}/flags_test.py $<TARGET_FILE:orrery>)
    set_tests_properties(Flags PROPERTIES LABELS device TIMEOUT 900 COST 100)
    add_test(NAME Install COMMAND ${run} ${scripts}/install_test.py $<TARGET_FILE:orrery> ${PROJECT_BINARY_DIR})
    add_test(NAME Setup COMMAND ${run} ${scripts}/setup_test.py)
    set(hardware_tests Hardware Keyboard Panel Questions Record Unsaved Wayland Window)
    foreach(name ${hardware_tests})
        string(TOLOWER ${name} script)
        add_test(NAME ${name}
            COMMAND ${run} ${scripts}/${script}_test.py $<TARGET_FILE:orrery> $<TARGET_FILE:pretend_hardware>)
    endforeach()
    set_tests_properties(Commands Compare Find Install ${hardware_tests} PROPERTIES LABELS device TIMEOUT 900 COST 100)
endif()
