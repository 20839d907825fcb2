#include "engine/geometry/batch_source.hpp"

#include <algorithm>

#include "engine/painters/cutaway.hpp"
#include "layouts3d/core/parallel.hpp"

namespace orrery::engine {
namespace {

constexpr std::size_t litABatch = 256;
/// Microseconds to make a batch's marks, with two cores at work.
constexpr double costOfMakingSplat = 0.06;
constexpr double costOfMakingEdge = 0.16;

std::size_t batchesForList(std::size_t items) {
    return (std::min(items, Highlight::mostListed) + litABatch - 1) / litABatch;
}

template <class Item>
std::span<const Item> partOfList(const std::vector<Item>& list, std::size_t part) {
    const std::size_t first = std::min(part * litABatch, list.size());
    return std::span(list).subspan(first, std::min(litABatch, list.size() - first));
}

}  // namespace

BatchSource::BatchSource(Content content, const Scene& lighting, const Transition& transition,
                         DrawList& drawList)
    : content_(content),
      lighting_(lighting),
      transition_(transition),
      drawList_(drawList),
      cutaway_(content == Content::Lit ? std::nullopt
                                       : cutawayOf(transition.scene(), drawList.projection())) {
    const Scene& scene = transition.scene();
    const Highlight& highlight = lighting.highlight;
    const Scene& divided = content == Content::Leaving ? *transition.earlier() : scene;
    count_ = static_cast<std::uint32_t>(content == Content::Lit ? batchesForList(highlight.ends.size()) +
                                                                      batchesForList(highlight.links.size()) +
                                                                      batchesForList(highlight.path.size())
                                                                : divided.visible->detail.cells().size());
    if (transition.earlier() || drawList.projection().hasFisheye() || cutaway_) return;
    BatchCache::Key key{scene.visible, scene.appearance, scene.closedAppearance};
    if (content != Content::Whole) key.emplace_back(highlight.identity);
    if (content == Content::Family) key.emplace_back(highlight.inFocus);
    kept_ = &drawList.batches->batchesFor(key, scene.style().cones, count_);
}

BatchSource::Items BatchSource::itemsOf(std::uint32_t number) const {
    if (content_ != Content::Lit) {
        const Scene& divided = content_ == Content::Leaving ? *transition_.earlier() : transition_.scene();
        return {divided.visible->detail.nodesOf(number), divided.visible->detail.edgesOf(number)};
    }
    const Highlight& highlight = lighting_.highlight;
    const std::size_t firstLinks = batchesForList(highlight.ends.size());
    const std::size_t firstPath = firstLinks + batchesForList(highlight.links.size());
    if (number < firstLinks) return {partOfList(highlight.ends, number), {}};
    return {{},
            number < firstPath ? partOfList(highlight.links, number - firstLinks)
                               : partOfList(highlight.path, number - firstPath)};
}

bool BatchSource::takes(NodeId node) const {
    const Highlight& highlight = lighting_.highlight;
    if (content_ == Content::Leaving) return !transition_.scene().visible->shows(node);
    return highlight.keeps(node) && !std::ranges::binary_search(highlight.ends, node);
}

bool BatchSource::takes(EdgeId edge) const {
    const Edge ends = lighting_.graph().edges[edge];
    if (content_ == Content::Family)
        return lighting_.highlight.keeps(edge, ends) && !lighting_.highlight.lights(edge);
    const VisibleGeometry& visible = *transition_.scene().visible;
    const NodeId from = visible.shownAs(ends.source);
    const NodeId to = visible.shownAs(ends.target);
    return from == noNode || to == noNode || (from == to && !visible.shows(ends.source)) ||
           (from == to && !visible.shows(ends.target)) || visible.countOf(edge) == 0;
}

BatchSource::Items BatchSource::filtered(Items items, std::vector<NodeId>& nodes,
                                         std::vector<EdgeId>& edges) const {
    if (content_ != Content::Leaving && content_ != Content::Family) return items;
    nodes.clear();
    edges.clear();
    const auto isTaken = [&](auto item) { return takes(item); };
    std::ranges::copy_if(items.nodes, std::back_inserter(nodes), isTaken);
    // An edge of a family lies in the cell of one of its members.
    const auto isMember = [&](NodeId node) { return lighting_.highlight.keeps(node); };
    if (content_ == Content::Leaving || std::ranges::any_of(items.nodes, isMember))
        std::ranges::copy_if(items.edges, std::back_inserter(edges), isTaken);
    return {nodes, edges};
}

bool BatchSource::suitsView(const SplatBatch& batch) const {
    // A float is good to a ten-millionth of the batch's extent.
    const Projection& projection = drawList_.projection();
    return projection.toViewLength(batch.extent) * projection.focal() < 3e5;
}

const std::shared_ptr<const SplatBatch>& BatchSource::find(std::uint32_t number) const {
    if (kept_ && (*kept_)[number] && suitsView(*(*kept_)[number])) return (*kept_)[number];
    const auto found = forThisFrame_.find(number);
    return found == forThisFrame_.end() ? missing_ : found->second;
}

double BatchSource::costToMake(std::uint32_t number) const {
    if (find(number)) return 0;
    const auto [nodes, edges] = itemsOf(number);
    // Most cells hold none of a family.
    if (content_ == Content::Family && !lighting_.highlight.keeps(nodes.back())) return 0.5;
    const double pieces = transition_.scene().visible->drawing->bends.points.empty() ? 1 : 4;
    return costOfMakingSplat * static_cast<double>(nodes.size()) +
           costOfMakingEdge * pieces * static_cast<double>(edges.size());
}

void BatchSource::make(std::span<const std::uint32_t> numbers) {
    struct Job {
        std::uint32_t number;
        std::shared_ptr<const SplatBatch> lasting;
        std::shared_ptr<const SplatBatch> passing;
    };
    std::vector<Job> jobs;
    for (const std::uint32_t number : numbers)
        if (!find(number)) jobs.push_back({number});
    if (jobs.empty()) return;

    const BatchMaker prototype(transition_, content_ == Content::Lit ? &lighting_ : nullptr, cutaway_);
    const auto work = [&](std::uint32_t first, std::uint32_t last) {
        BatchMaker maker = prototype;
        std::vector<NodeId> someNodes;
        std::vector<EdgeId> someEdges;
        for (Job& job : std::span(jobs).subspan(first, last - first)) {
            const Items items = filtered(itemsOf(job.number), someNodes, someEdges);
            if (kept_ && !(*kept_)[job.number]) job.lasting = maker.make(items.nodes, items.edges, nullptr);
            if (!job.lasting || !suitsView(*job.lasting))
                job.passing = maker.make(items.nodes, items.edges, &drawList_.projection());
        }
    };
    parallelChunks(0, static_cast<std::uint32_t>(jobs.size()), work, 8);
    for (Job& job : jobs) {
        if (job.passing) forThisFrame_[job.number] = std::move(job.passing);
        if (!job.lasting) continue;
        drawList_.batches->noteAdded(job.lasting->markCount());
        (*kept_)[job.number] = std::move(job.lasting);
    }
}

SplatRun BatchSource::runOf(std::uint32_t number) const {
    const std::shared_ptr<const SplatBatch>& batch = find(number);
    const Projection& projection = drawList_.projection();
    return {.batch = batch,
            .origin = batch->isInViewSpace ? glm::dvec3(0) : projection.toView(batch->origin),
            .extent = static_cast<float>(batch->isInViewSpace ? batch->extent
                                                              : projection.toViewLength(batch->extent)),
            .splatCount = static_cast<std::uint32_t>(batch->splats.size()),
            .segmentCount = static_cast<std::uint32_t>(batch->segments.size())};
}

}  // namespace orrery::engine
