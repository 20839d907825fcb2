#include "layouts3d/spring/electrical/spring.hpp"

#include "layouts3d/clustering/community_map.hpp"
#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/registry/rows.hpp"
#include "layouts3d/spring/classics/classics.hpp"
#include "layouts3d/spring/force_layout.hpp"
#include "layouts3d/spring/stress/stress.hpp"

namespace orrery {
namespace {

constexpr std::string_view springPaper = "after Walshaw 2003 and Hu 2005";
constexpr std::string_view stressPaper =
    "Zheng, Pawar and Goodman 2019, from the pivot MDS of Brandes and Pich 2007";

OptionSpec weightsOption() {
    return {.name = "weights",
            .summary = "Draw heavier edges shorter",
            .standard = true,
            .role = OptionRole::Weights};
}

OptionSpec dimensionsOption() {
    return {.name = "dimensions",
            .summary = "Draw in the plane or in space",
            .standard = 3.0,
            .least = 2,
            .most = 3,
            .whole = true,
            .role = OptionRole::Dimensions};
}

/// For a layout with those two options.
force::ForceOptions forceOptionsOf(const LayoutInput& input) {
    return {.dimensions = static_cast<int>(input.option<double>("dimensions")),
            .seed = input.choice.seed,
            .weighted = input.option<bool>("weights")};
}

template <force::Method Start, int Dimensions>
LayoutInfo scalableRow(std::string_view name, std::string_view counterpart, std::string_view summary,
                       std::string_view paper) {
    return {.name = name,
            .dimensions = Dimensions,
            .kind = LayoutKind::Force,
            .summary = summary,
            .paper = paper,
            .options = {weightsOption(),
                        {.name = "clustering",
                         .summary = "Keep clusters together and apart from each other; at 1 none overlap",
                         .standard = 0.0,
                         .least = 0,
                         .most = 1,
                         .role = OptionRole::Clustering},
                        {.name = "components",
                         .summary = "Put small components round the largest, or together at its side",
                         .standard = std::string("around"),
                         .choices = {"around", "aside"}}},
            .run =
                [](const LayoutInput& input) {
                    const force::ForceOptions options{
                        .dimensions = Dimensions,
                        .seed = input.choice.seed,
                        .weighted = input.option<bool>("weights"),
                        .clustering = static_cast<float>(input.option<double>("clustering")),
                        .clusters = input.clusters,
                        .components = input.option<std::string>("components") == "aside"
                                          ? force::ComponentPlacement::Aside
                                          : force::ComponentPlacement::Around};
                    return force::layOutByForces(input.graph, Start, options, input.progress);
                },
            .counterpart = counterpart};
}

template <force::Method Start>
LayoutInfo classicRow(std::string_view name, std::string_view summary, std::string_view paper,
                      LayoutLimits limits) {
    return {.name = name,
            .kind = LayoutKind::Force,
            .summary = summary,
            .paper = paper,
            .options = {dimensionsOption(), weightsOption()},
            .limits = limits,
            .run = [](const LayoutInput& input) {
                return force::layOutByForces(input.graph, Start, forceOptionsOf(input), input.progress);
            }};
}

Drawing runCommunities(const LayoutInput& input) {
    const Graph& graph = input.graph;
    const ClusterRequest request{.source = graph.clusters.names.empty() ? ClusterSource::NamedLeiden
                                                                        : ClusterSource::File};
    const ClusterTree tree = input.clusters
                                 ? ClusterTree(graph, *input.clusters)
                                 : findClusters(graph, input.hierarchy, nullptr, request, input.progress);
    return clustering::drawCommunityMap(graph, tree, forceOptionsOf(input), input.progress);
}

LayoutInfo communitiesRow() {
    return {
        .name = "communities",
        .kind = LayoutKind::Force,
        .summary = "A map of a network, with a region for each community",
        .paper = "after Walshaw 2003 and Hu 2005, with the communities of Traag, Waltman and van Eck 2019",
        .options = {dimensionsOption(), weightsOption()},
        .run = runCommunities,
        .traits = [](const OptionValues&) {
            return LayoutTraits{.stance = Stance::Level, .mapsClusters = true, .front = glm::dvec3(0, 0, -1)};
        }};
}

}  // namespace

std::vector<LayoutInfo> springRows() {
    return {
        scalableRow<force::startSpring, 3>(
            "spring", "spring2d", "Edges pull and nodes repel; shows neighbourhoods, in graphs of any size",
            springPaper),
        scalableRow<force::startStress, 3>(
            "stress", "stress2d", "Distances in the drawing match those in the graph; best for meshes",
            stressPaper),
        scalableRow<force::startSpring, 2>("spring2d", "spring", "The spring layout in the plane",
                                           springPaper),
        scalableRow<force::startStress, 2>("stress2d", "stress", "The stress layout in the plane",
                                           stressPaper),
        communitiesRow(),
        classicRow<force::startFruchtermanReingold>(
            "fruchterman-reingold", "The classic spring embedder, cooled step by step",
            "Fruchterman and Reingold 1991", {.nodes = 5'000, .edges = 500'000}),
        classicRow<force::startKamadaKawai>("kamada-kawai",
                                            "Springs between all pairs, relaxed one node at a time",
                                            "Kamada and Kawai 1989", {.nodes = 2'000, .edges = 100'000}),
        classicRow<force::startGem>("gem", "A spring embedder in which each node has its own temperature",
                                    "Frick, Ludwig and Mehldau 1995; Bruß and Frick 1996",
                                    {.nodes = 2'000, .edges = 100'000}),
        classicRow<force::startAnnealing>(
            "annealing", "Random moves that lower an energy of spacing, edge lengths and crossings",
            "Davidson and Harel 1996; Cruz and Twarog 1996", {.nodes = 300, .edges = 600}),
    };
}

}  // namespace orrery
