find_package(Fontconfig REQUIRED)
find_package(Freetype REQUIRED)
find_package(glfw3 REQUIRED)
find_package(PNG REQUIRED)
find_package(Vulkan REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
pkg_check_modules(shaping REQUIRED IMPORTED_TARGET fribidi harfbuzz)

add_library(engine STATIC
    app/application.cpp
    app/controls.cpp
    app/pilot.cpp
    app/session.cpp
    app/window.cpp
    app/workshop.cpp
    camera/camera.cpp
    camera/flight.cpp
    camera/framing.cpp
    capture/export.cpp
    capture/solid_model.cpp
    capture/still.cpp
    capture/svg.cpp
    frame/annotator.cpp
    frame/euclidean_stream.cpp
    frame/guides.cpp
    frame/hyperbolic_stream.cpp
    frame/illustrator.cpp
    frame/legend_card.cpp
    frame/sketch.cpp
    frame/viewer.cpp
    gpu/device.cpp
    gpu/overlay_pass.cpp
    gpu/pipeline.cpp
    gpu/renderer.cpp
    gpu/resources.cpp
    gpu/scene_pass.cpp
    gpu/shader_code.cpp
    gpu/swapchain.cpp
    labels/font_library.cpp
    labels/frame_canvas.cpp
    labels/label_layout.cpp
    labels/text_atlas.cpp
    labels/text_shaper.cpp
    panel/details.cpp
    panel/file_dialog.cpp
    panel/filter_tab.cpp
    panel/help.cpp
    panel/interface.cpp
    panel/layout_tab.cpp
    panel/orthogonal_section.cpp
    panel/outline.cpp
    panel/overview.cpp
    panel/panel.cpp
    panel/radial_map.cpp
    panel/recent_files.cpp
    panel/search_box.cpp
    panel/style_tab.cpp
    panel/widgets.cpp
    scene/branches.cpp
    scene/detail_tree.cpp
    scene/figure.cpp
    scene/hiding.cpp
    scene/paint.cpp
    scene/pose.cpp
    scene/samples.cpp
    scene/scene.cpp
    scene/subject.cpp
    scene/theme.cpp
    scene/tour.cpp
    scene/values.cpp
    scene/viewpoints.cpp
)
add_dependencies(engine shaders)
target_include_directories(engine PRIVATE ${PROJECT_BINARY_DIR})
target_compile_definitions(engine PRIVATE GLFW_INCLUDE_NONE)
target_link_libraries(engine
    PUBLIC layouts3d PkgConfig::imgui Vulkan::Vulkan
    PRIVATE fmt::fmt Fontconfig::Fontconfig Freetype::Freetype glfw PkgConfig::shaping PNG::PNG)
orrery_compile_by_folder(engine)
