find_package(Fontconfig REQUIRED)
find_package(Freetype REQUIRED)
find_package(glfw3 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(Vulkan REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(wayland REQUIRED IMPORTED_TARGET wayland-client)
pkg_check_modules(shaping REQUIRED IMPORTED_TARGET fribidi harfbuzz)

add_library(engine STATIC
    camera/camera.cpp
    camera/fitting.cpp
    camera/flight.cpp
    camera/projection.cpp
    camera/spline.cpp
    camera/zoom_path.cpp
    capture/child_process.cpp
    capture/export.cpp
    capture/frame_sink.cpp
    capture/png.cpp
    capture/record.cpp
    capture/solid_model.cpp
    capture/still.cpp
    capture/svg.cpp
    capture/svg_marks.cpp
    compare/axis.cpp
    compare/comparison.cpp
    compare/edge_statistics.cpp
    compare/linking.cpp
    compat/imgui.cpp
    density/band.cpp
    density/density_rasterizer.cpp
    density/field.cpp
    density/ground_fill.cpp
    density/screen_marks.cpp
    film/auto_tour.cpp
    film/film.cpp
    film/layout_player.cpp
    film/tour.cpp
    film/unused_fields.cpp
    geometry/ball_matches.cpp
    geometry/batch_source.cpp
    geometry/cell_queue.cpp
    geometry/cell_selection.cpp
    geometry/density_layers.cpp
    geometry/density_stream.cpp
    geometry/euclidean_geometry.cpp
    geometry/euclidean_navigation.cpp
    geometry/euclidean_node_view.cpp
    geometry/euclidean_stream.cpp
    geometry/flat_tree_geometry.cpp
    geometry/hyperbolic_density.cpp
    geometry/hyperbolic_geometry.cpp
    geometry/hyperbolic_marks.cpp
    geometry/hyperbolic_painter.cpp
    geometry/hyperbolic_sampler.cpp
    geometry/hyperbolic_stream.cpp
    geometry/hyperbolic_view.cpp
    geometry/match_marks.cpp
    geometry/phylogram_geometry.cpp
    geometry/phylogram_stream.cpp
    geometry/single_marks.cpp
    gpu/density_pass.cpp
    gpu/device.cpp
    gpu/frame_queue.cpp
    gpu/ground_pass.cpp
    gpu/mark_store.cpp
    gpu/overlay_pass.cpp
    gpu/pipeline.cpp
    gpu/renderer.cpp
    gpu/resources.cpp
    gpu/sampling.cpp
    gpu/scene_pass.cpp
    gpu/shader_code.cpp
    gpu/swapchain.cpp
    graphics/batch_cache.cpp
    graphics/color_table.cpp
    graphics/draw_list.cpp
    graphics/ground.cpp
    graphics/splat_picking.cpp
    graphics/splats.cpp
    labels/conflict_rules.cpp
    labels/font_library.cpp
    labels/frame_canvas.cpp
    labels/free_space.cpp
    labels/label_layout.cpp
    labels/label_placer.cpp
    labels/label_positions.cpp
    labels/names.cpp
    labels/occlusion_map.cpp
    labels/sprite_sheet.cpp
    labels/still_labels.cpp
    labels/text_atlas.cpp
    labels/text_shaper.cpp
    painters/batch_maker.cpp
    painters/cutaway.cpp
    painters/edge_shaper.cpp
    painters/graph_painter.cpp
    painters/graph_style.cpp
    painters/ground_painter.cpp
    painters/unsampled_nodes.cpp
    painters/guides.cpp
    painters/horizon.cpp
    painters/hull_painter.cpp
    painters/level_painter.cpp
    render/annotator.cpp
    render/edge_candidates.cpp
    render/fork_labels.cpp
    render/frame_budget.cpp
    render/label_survey.cpp
    render/label_text.cpp
    render/legend_card.cpp
    render/match_badges.cpp
    render/node_candidates.cpp
    render/phylogram_text.cpp
    render/place_line.cpp
    render/region_labels.cpp
    render/scale_bar.cpp
    render/tip_names.cpp
    render/titles.cpp
    render/view_sample.cpp
    render/view_tracker.cpp
    render/viewer.cpp
    render/viewport.cpp
    scene/appearance.cpp
    scene/branch_colors.cpp
    scene/branch_names.cpp
    scene/branches.cpp
    scene/category_colors.cpp
    scene/closed_appearance.cpp
    scene/cluster_colors.cpp
    scene/cluster_view.cpp
    scene/contracted_drawing.cpp
    scene/contracted_layout.cpp
    scene/dataset.cpp
    scene/detail_tree.cpp
    scene/edge_texts.cpp
    scene/framing.cpp
    scene/hiding.cpp
    scene/highlight.cpp
    scene/hulls.cpp
    scene/laid_out_graph.cpp
    scene/layout_usage.cpp
    scene/levels.cpp
    scene/map_colors.cpp
    scene/margins.cpp
    scene/match_tree.cpp
    scene/name_column.cpp
    scene/phylogram_index.cpp
    scene/region_contents.cpp
    scene/renumbering.cpp
    scene/samples.cpp
    scene/scene.cpp
    scene/searches.cpp
    scene/sibling_order.cpp
    scene/style_options.cpp
    scene/subject.cpp
    scene/theme.cpp
    scene/transition.cpp
    scene/unused_reading.cpp
    scene/unused_settings.cpp
    scene/unused_values.cpp
    scene/values.cpp
    scene/visible_geometry.cpp
)
add_dependencies(engine shaders)
# Otherwise every square root in the loops over pixels is followed by a test.
target_compile_options(engine PRIVATE -fno-math-errno)
target_include_directories(engine PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(engine
    PUBLIC layouts3d PkgConfig::imgui Vulkan::Vulkan
    PRIVATE fmt::fmt Fontconfig::Fontconfig Freetype::Freetype PkgConfig::shaping PNG::PNG)
orrery_compile_by_folder(engine)

# The window and the comparisons. Their time goes into calls of the engine, so they are optimised only lightly,
# which halves their compile time.
add_library(application STATIC
    app/app_state.cpp
    app/autosave.cpp
    app/camera_controller.cpp
    app/close_guard.cpp
    app/desktop.cpp
    app/draft_channel.cpp
    app/edits.cpp
    app/file_tasks.cpp
    app/input.cpp
    app/keyboard_layout.cpp
    app/match_list.cpp
    app/navigation.cpp
    app/proximity.cpp
    app/scene_builder.cpp
    app/session.cpp
    app/tour_editor.cpp
    app/unused_comparison_fields.cpp
    app/unused_field_watch.cpp
    app/viewpoint_search.cpp
    app/window_layout.cpp
    app/workspace.cpp
    batch/plan.cpp
    batch/plots.cpp
    batch/report.cpp
    batch/results.cpp
    batch/runner.cpp
    batch/summary.cpp
    batch/thumbnails.cpp
    compat/glfw.cpp
    panel/cards.cpp
    panel/cluster_list.cpp
    panel/cluster_tab.cpp
    panel/compare_tab.cpp
    panel/comparison_charts.cpp
    panel/comparison_panel.cpp
    panel/details.cpp
    panel/direction_map.cpp
    panel/file_dialog.cpp
    panel/filter_tab.cpp
    panel/help.cpp
    panel/layout_tab.cpp
    panel/link_flow.cpp
    panel/match_rows.cpp
    panel/neighbour_list.cpp
    panel/node_links.cpp
    panel/node_menu.cpp
    panel/number_field.cpp
    panel/orthogonal_section.cpp
    panel/outline.cpp
    panel/overview.cpp
    panel/panel.cpp
    panel/part_bar.cpp
    panel/query_field.cpp
    panel/radial_map.cpp
    panel/run_table.cpp
    panel/search_box.cpp
    panel/sort_menu.cpp
    panel/style_controls.cpp
    panel/style_tab.cpp
    panel/tour_tab.cpp
    panel/ui_context.cpp
    panel/unsaved_dialogs.cpp
    panel/view_tab.cpp
    panel/widget_map.cpp
    panel/widgets.cpp
    storage/fingerprint.cpp
    storage/json_archive.cpp
    storage/node_names.cpp
    storage/recent_files.cpp
    storage/recovery_folder.cpp
    storage/source_record.cpp
    storage/stored.cpp
    storage/view_fields.cpp
    window/application.cpp
    window/gamepad.cpp
    window/keys.cpp
    window/mouse.cpp
    window/window.cpp
)
target_compile_definitions(application PRIVATE GLFW_INCLUDE_NONE)
target_compile_options(application PUBLIC -O1)
target_include_directories(application PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(application PUBLIC engine PRIVATE fmt::fmt glfw nlohmann_json::nlohmann_json PkgConfig::utf8proc
    PkgConfig::wayland ZLIB::ZLIB)
orrery_compile_by_folder(application)
