find_package(Fontconfig REQUIRED)
find_package(Freetype REQUIRED)
find_package(glfw3 REQUIRED)
find_package(PNG REQUIRED)
find_package(Vulkan REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
pkg_check_modules(shaping REQUIRED IMPORTED_TARGET fribidi harfbuzz)

add_library(engine STATIC
    gpu/device.cpp
    gpu/overlay_pass.cpp
    gpu/pipeline.cpp
    gpu/renderer.cpp
    gpu/resources.cpp
    gpu/scene_pass.cpp
    gpu/shader_code.cpp
    gpu/swapchain.cpp
)
add_dependencies(engine shaders)
target_include_directories(engine PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(engine
    PUBLIC layouts3d PkgConfig::imgui Vulkan::Vulkan
    PRIVATE fmt::fmt Fontconfig::Fontconfig Freetype::Freetype glfw PkgConfig::shaping PNG::PNG)
