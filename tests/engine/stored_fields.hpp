#pragma once

#include <array>
#include <string_view>

// A row for every key of the stored files, for stored_fields_test.cpp.
namespace orrery::test {

struct FieldRow {
    std::string_view key;          ///< Its path, with 0 or 1 for an item of a list.
    std::string_view value;        ///< JSON that differs from the default and from what `with` gives.
    std::string_view with = "{}";  ///< What else the file needs for the value to matter, merged into it.
};

inline constexpr std::string_view onCones = R"({"layout": {"name": "cone"}, "camera": {"distance": 90}})";
inline constexpr std::string_view onGrid =
    R"({"layout": {"name": "three-bends"}, "camera": {"distance": 40}})";
inline constexpr std::string_view inBall = R"({"layout": {"name": "hyperbolic"}, "camera": {"distance": 3}})";
inline constexpr std::string_view withClusters = R"({"clusters": {"source": "leiden"}})";
inline constexpr std::string_view withFilter = R"({"filter": {"measure": "degree"}})";

/// What a view, a keyframe, a pane and a run all have.
inline constexpr auto settingRows = std::to_array<FieldRow>({
    {"part/where", R"("degree>2")"},
    {"part/under", R"("m")"},
    {"part/from", R"("l")"},
    {"part/to", R"("e")"},
    {"part/steps", "1"},
    {"part/walk", R"(["a"])"},
    {"part/root", R"("n")", R"({"part": {"under": "m"}})"},
    {"only", R"("a")"},
    {"search", R"("c")"},
    {"searches/0/query", R"("c")"},
    {"searches/0/color", "2", R"({"searches": [{"query": "c"}]})"},
    {"layout/name", R"("gem")"},
    {"layout/seed", "5"},
    {"layout/options", R"({"height": 2})", onCones},
    {"layout/root", R"("n")", onCones},
    {"layout/focus", R"("n")", inBall},
    {"layout/auto_clusters", "false", R"({"layout": {"name": "communities"}})"},
    {"compaction", R"("full")", onGrid},
    {"split_step", "1", R"({"layout": {"name": "reduce-forks"}})"},
    {"clusters/source", R"("blocks")"},
    {"clusters/resolution", "9", withClusters},
    {"clusters/parts", "2", R"({"clusters": {"source": "kway"}})"},
    {"clusters/seed", "5", R"({"clusters": {"source": "kmeans", "parts": 7}})"},
    {"clusters/groups/0/name", R"("Ours")", R"({"clusters": {"groups": [{"nodes": ["a", "b", "c"]}]}})"},
    {"clusters/groups/0/nodes", R"(["a", "b"])"},
    {"clusters/level", "1", withClusters},
    {"clusters/toggled", "[0]", withClusters},
    {"clusters/hidden", "[0]", withClusters},
    {"clusters/isolated", "0", withClusters},
    {"folded", R"(["e", "m"])", onCones},
    {"vicinity/centre", R"("n")"},
    {"vicinity/steps", "1", R"({"vicinity": {"centre": "n"}})"},
    {"filter/measure", R"("depth")", R"({"filter": {"measure": "degree", "least": 2}})"},
    {"filter/least", "3", withFilter},
    {"filter/most", "3", withFilter},
    {"filter/word", R"("x")", R"({"filter": {"measure": "label"}})"},
    {"turn/node", R"("n")", R"({"layout": {"name": "cone"}, "turn": {"node": "k", "front": [1, 0, 0]}})"},
    {"turn/front", "[-1, 0, 0]",
     R"({"layout": {"name": "cone"}, "turn": {"node": "n", "front": [1, 0, 0]}})"},
    {"pins/0/node", R"("n")"},
    {"pins/0/at", "[4, 4, 0]", R"({"pins": [{"node": "n"}]})"},
    {"magnified", "true", R"({"layout": {"name": "spring2d"}})"},
    {"selection", R"("c")"},
    {"path_start", R"("n")", R"({"selection": "c"})"},
    {"path_follows_arrows", "false", R"({"selection": "n", "path_start": "a"})"},
    {"marked", R"(["c"])"},
    {"lit_edges", "[3]"},
    {"style/theme", R"("light")"},
    {"style/palette", R"("soft")", withClusters},
    {"style/color_by", R"("descendants")"},
    {"style/size_by", R"("descendants")"},
    {"style/cross_links", R"("none")", onCones},
    {"style/edge_labels", R"("none")"},
    {"style/edge_label_by", R"("cost")"},
    {"style/ball", R"("poincare")", inBall},
    {"style/stereo", R"("red-cyan")"},
    {"style/node_mesh", R"("FOLDER/shape.obj")"},
    {"style/bundling", "0.9", withClusters},
    {"style/labels", "false"},
    {"style/legend", "false", withClusters},
    {"style/cones", "false", onCones},
    {"style/hulls", "false", withClusters},
    {"style/arrows", "false"},
    {"style/fog", "false"},
    {"style/box", "false", onGrid},
    {"style/grid", "true", onGrid},
    {"style/cut", R"("y")", onGrid},
    {"style/cut_at", "0.2",
     R"({"layout": {"name": "three-bends"}, "camera": {"distance": 40}, "style": {"cut": "y"}})"},
});

/// It needs a graph that is large enough for the editions to differ.
inline constexpr FieldRow editionRow{"layout/auto_rules", "1", R"({"layout": {"name": "auto"}})"};

/// It needs a large tree, and a view of a part of it.
inline constexpr FieldRow fixedColorsRow{"style/fixed_colors", "true",
                                         R"({"layout": {"name": "cone"}, "selection": "1"})"};

inline constexpr auto cameraRows = std::to_array<FieldRow>({
    {"camera/target", "[30, 9, 0]"},
    {"camera/distance", "200"},
    {"camera/yaw", "40"},
    {"camera/pitch", "40"},
    {"camera/flatness", "0.8"},
    {"camera/stretch_x", "3"},
    {"camera/stretch_y", "3"},
    {"camera/table", "[0.9, 0.1, 0.2, 0.3]"},
    {"camera/anchor", R"("n")", inBall},
    {"camera/anchor_to_ball", "[0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]",
     R"({"layout": {"name": "hyperbolic"}, "camera": {"distance": 3, "anchor": "n"}})"},
    {"camera/fisheye", "[1, 1, 0]", R"({"layout": {"name": "spring2d"}})"},
});

inline constexpr auto headerRows = std::to_array<FieldRow>({{"format", R"("other")"}, {"version", "99"}});

inline constexpr std::string_view ofOtherGraph =
    R"({"source": {"fingerprint": "0", "nodes": 15, "edges": 26}})";
inline constexpr auto sourceRows = std::to_array<FieldRow>({
    {"source/path", R"("sample:k6")"},
    {"source/full_path", R"("/elsewhere.csv")"},
    {"source/fingerprint", R"("0")"},
    {"source/nodes", "1", ofOtherGraph},
    {"source/edges", "1", ofOtherGraph},
    {"source/read/format", R"("gml")"},
    {"source/read/encoding", R"("cp1251")"},
    {"source/read/nodes", R"("nodes.csv")"},
    {"source/read/delimiter", R"("|")"},
    {"source/read/source", R"("cost")"},
    {"source/read/target", R"("cost")"},
    {"source/read/parent", R"("cost")"},
    {"source/read/child", R"("cost")"},
    {"source/read/weight", R"("cost")"},
    {"source/read/label", R"("cost")"},
    {"source/read/levels", R"("1,2")"},
    {"source/read/lineage", R"("cost")", R"({"source": {"read": {"separator": "."}}})"},
    {"source/read/separator", R"("0")"},
    {"source/read/pick", R"("2")"},
    {"source/read/relations", R"("all")"},
    {"source/read/directed", "false"},
    {"source/read/clusters", "false", R"({"source": {"path": "clustered.gv"}})"},
    {"source/read/size_unit", "7"},
    {"source/read/header", "false"},
    {"source/read/skip", "3"},
    {"source/read/decimal_comma", "true", R"({"source": {"read": {"weight": "cost"}}})"},
    {"source/read/comments", "false"},
});

inline constexpr auto tourRows = std::to_array<FieldRow>({
    {"title", R"("Title")"},
    {"subtitle", R"("Below")", R"({"title": "Title"})"},
    {"measures", "true"},
    {"loops", "true", R"({"keyframes": [{"orbit": 90}]})"},
    {"stretch_trees", "false",
     R"({"source": {"path": "sample:solar-system"},
         "keyframes": [{"layout": {"name": "tidy"}, "camera": null, "selection": "Saturn"}]})"},
    {"keyframes/0/caption", R"("Caption")"},
    {"keyframes/0/travel", "3"},
    {"keyframes/1/travel", "3", R"({"keyframes": [{}, {}]})"},
    {"keyframes/0/hold", "3"},
    {"keyframes/0/orbit", "90"},
    {"keyframes/0/play", R"("unfolding")", R"({"keyframes": [{"layout": {"name": "spring"}}]})"},
});

inline constexpr std::string_view withFault = R"({"runs": [{"measures": {"fault": "Bent"}}]})";
inline constexpr auto comparisonRows = std::to_array<FieldRow>({
    {"active_pane", "1"},
    {"baseline", "1"},
    {"sorted_by", R"("stress")"},
    {"descending", "true", R"({"sorted_by": "stress"})"},
    {"linked", "false"},
    {"same_scale", "true"},
    {"panes/0/source", "7"},
    {"runs/0/source", "7"},
    {"runs/0/title", R"("Title")"},
    {"runs/0/details", R"("Details")"},
    {"runs/0/seconds", "3"},
    {"runs/0/measures/orthogonal", "true"},
    {"runs/0/measures/fault", R"("Bent")"},
    {"runs/0/measures/fault_at", "[1, 2, 3]", withFault},
});

}  // namespace orrery::test
