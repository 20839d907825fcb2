#include "engine/scene/dataset.hpp"

#include <filesystem>

#include "engine/scene/samples.hpp"

namespace orrery::engine {
namespace {

std::string titleOf(const std::filesystem::path& path) {
    if (path == "-") return "standard input";
    std::error_code ignored;
    const std::filesystem::path full = std::filesystem::absolute(path, ignored).lexically_normal();
    const std::string name = (full.has_filename() ? full : full.parent_path()).filename();
    return name.empty() ? path.string() : name;
}

EdgeVector<float> fanOut(const Graph& graph, const Adjacency& adjacency) {
    EdgeVector<float> fan;
    NodeVector<std::uint32_t> joining(graph.nodeCount());
    NodeVector<std::uint32_t> placed(graph.nodeCount());
    for (const NodeId node : graph.nodes()) {
        for (const Neighbour& next : adjacency[node]) ++joining[next.node];
        for (const auto [other, edge] : adjacency[node]) {
            if (other <= node || joining[other] < 2) continue;
            fan.resize(graph.edgeCount());
            fan[edge] =
                (2 * static_cast<float>(placed[other]++) + 1) / static_cast<float>(joining[other]) - 1;
        }
        for (const Neighbour& next : adjacency[node]) joining[next.node] = placed[next.node] = 0;
    }
    return fan;
}

}  // namespace

Dataset::Dataset(std::string name, Document read)
    : title(std::move(name)), document(std::move(read)), degrees(orrery::degrees(document.graph)) {}

Dataset::Dataset(std::shared_ptr<const Dataset> wholeGraph, Part part)
    : Dataset(wholeGraph->title, std::move(part.document)) {
    whole = std::move(wholeGraph);
    anchors = std::move(part.anchors);
    wholeNodes_ = std::move(part.wholeNodes);
}

NodeId Dataset::fromWhole(NodeId node) const {
    return whole ? placeAmong(wholeNodes_, node) : node;
}

NodeId Dataset::withId(std::string_view id) const {
    std::call_once(idsMade_, [this] {
        for (const NodeId node : document.graph.nodes()) ids_.intern(document.graph.id(node));
    });
    return NodeId{ids_.find(id).value_or(indexOf(noNode))};
}

const EdgeVector<float>& Dataset::fan() const {
    std::call_once(fanMade_, [this] { fan_ = fanOut(document.graph, adjacency()); });
    return fan_;
}

std::shared_ptr<const Dataset> loadDataset(const Source& source, Progress& progress) {
    const Sample* sample = findSample(source.path);
    return std::make_shared<const Dataset>(sample ? std::string(sample->title) : titleOf(source.path),
                                           loadDocument(source.path, source.options, progress));
}

}  // namespace orrery::engine
