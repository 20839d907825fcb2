#pragma once

#include <memory>
#include <unordered_map>

#include "engine/painters/batch_maker.hpp"

namespace orrery::engine {

/// A numbered set of batches of a transition, each taken from the cache or made when a frame needs it.
class BatchSource {
public:
    enum class Content : std::uint8_t {
        Whole,    ///< One batch for each cell of the detail tree.
        Leaving,  ///< The same for the earlier scene of a morph, with only what the later one lacks.
        Family,   ///< The same as Whole, with only a highlight's family.
        Lit,      ///< A highlight's lit edges and their ends, a few hundred to a batch.
    };

    /// `lighting` is the scene whose highlight is meant.
    BatchSource(Content content, const Scene& lighting, const Transition& transition, DrawList& drawList);

    std::uint32_t count() const { return count_; }
    /// What making the batch will take, on the scale of DrawList::cost(); 0 if it is at hand.
    double costToMake(std::uint32_t number) const;
    /// Makes those of the batches that are not at hand, in parallel.
    void make(std::span<const std::uint32_t> numbers);
    /// For a batch that has been made. The run has all its marks.
    SplatRun runOf(std::uint32_t number) const;

private:
    struct Items {
        std::span<const NodeId> nodes;
        std::span<const EdgeId> edges;
    };

    Items itemsOf(std::uint32_t number) const;
    bool takes(NodeId node) const;
    bool takes(EdgeId edge) const;
    /// The items that belong to the content. The result may refer to the two vectors.
    Items filtered(Items items, std::vector<NodeId>& nodes, std::vector<EdgeId>& edges) const;
    /// Whether floats are precise enough for a kept batch in this view.
    bool suitsView(const SplatBatch& batch) const;
    /// Null unless it is at hand.
    const std::shared_ptr<const SplatBatch>& find(std::uint32_t number) const;

    Content content_;
    const Scene& lighting_;
    const Transition& transition_;
    DrawList& drawList_;
    std::optional<Plane> cutaway_;
    std::uint32_t count_;
    BatchCache::Batches* kept_ = nullptr;  ///< Null if none can outlast the frame.
    std::unordered_map<std::uint32_t, std::shared_ptr<const SplatBatch>> forThisFrame_;
    std::shared_ptr<const SplatBatch> missing_;
};

}  // namespace orrery::engine
