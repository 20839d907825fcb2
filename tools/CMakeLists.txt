find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(orrery
    orrery/arranged_file.cpp
    orrery/bench.cpp
    orrery/cluster.cpp
    orrery/compare.cpp
    orrery/completion.cpp
    orrery/find.cpp
    orrery/flag_rules.cpp
    orrery/generate.cpp
    orrery/given_flags.cpp
    orrery/info.cpp
    orrery/input.cpp
    orrery/interrupt.cpp
    orrery/layout.cpp
    orrery/layout_flags.cpp
    orrery/layouts.cpp
    orrery/main.cpp
    orrery/manual.cpp
    orrery/metrics.cpp
    orrery/progress_line.cpp
    orrery/record.cpp
    orrery/render.cpp
    orrery/scene_flags.cpp
    orrery/style_flags.cpp
    orrery/view.cpp
    orrery/viewpoint.cpp
)
target_link_libraries(orrery PRIVATE application CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(orrery PRIVATE ORRERY_VERSION="${PROJECT_VERSION}")
set_target_properties(orrery PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
orrery_compile_by_folder(orrery)
include(packaging.cmake)
