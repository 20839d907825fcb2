find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(orrery
    orrery/generate.cpp
    orrery/info.cpp
    orrery/input.cpp
    orrery/layout.cpp
    orrery/layout_flags.cpp
    orrery/layouts.cpp
    orrery/main.cpp
    orrery/metrics.cpp
)
target_link_libraries(orrery PRIVATE layouts3d CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(orrery PRIVATE ORRERY_VERSION="${PROJECT_VERSION}")
set_target_properties(orrery PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS orrery)
