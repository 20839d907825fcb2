#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// The nodes of a phylogram that are on show, sorted so that a frame can pass over whole clades. A node
/// without children on show counts as a tip.
struct PhylogramIndex {
    struct Clade {
        double stemStart = 0;  ///< Its parent's x, or its own if no parent is on show.
        double farthest = 0;   ///< The greatest x in it.
        NodeId node = noNode;
        std::uint32_t end = 0;  ///< The first clade that does not lie in it.
        std::uint32_t lastChild = 0;
        std::uint32_t firstTip = 0;
        std::uint32_t endTip = 0;
        float support = 0;  ///< NaN if the file gives none.

        std::uint32_t tipCount() const { return endTip - firstTip; }
    };
    struct Tip {
        double y;
        NodeId node;
    };

    /// Bounds the lines of `size` successive clades, so that a frame can pass over long ladders and large
    /// families too.
    struct Block {
        static constexpr std::uint32_t size = 128;

        glm::dvec2 low{};
        glm::dvec2 high{};
        double widestGap = 0;  ///< Along x, between the lines.
    };

    PhylogramIndex(const LaidOutGraph& laidOut, const VisibleGeometry& visible);

    std::vector<Clade> clades;  ///< Depth first, from the top down.
    NodeVector<std::uint32_t> cladeOf;
    std::vector<Block> blocks;  ///< The last few clades have none.
    std::vector<Tip> tips;      ///< From the top down.
    bool hasSupport = false;
    double pitch = 1;  ///< From one row to the next.
    double left = 0;
    double right = 0;
    /// About how wide the names of the tips are, in their own size. Of many names, the longest may be wider.
    float nameWidth = 0;
    /// The x that a length of 1 spans. Empty if x does not follow the file's lengths.
    std::optional<double> unitLength;

    double topOf(const Clade& clade) const { return tips[clade.firstTip].y; }
    double bottomOf(const Clade& clade) const { return tips[clade.endTip - 1].y; }
    bool isTip(NodeId node) const { return clades[cladeOf[node]].end == cladeOf[node] + 1; }
    /// The tips at this y and below it.
    std::span<const Tip> tipsFrom(double y) const;

    /// Visits the clades that reach between two heights, by number. `visit` returns the number to go on from:
    /// the next one to go into the clade, or its end to pass over it.
    template <class Visit>
    void walk(double top, double bottom, const Visit& visit) const {
        for (std::uint32_t at = 0; at < clades.size() && topOf(clades[at]) >= bottom;)
            at = bottomOf(clades[at]) <= top ? visit(at) : clades[at].end;
    }
};

/// The index by which the frame is drawn as a phylogram, with plain lines and a column of names. Null for a
/// frame that is drawn like any other tree's: in a morph between layouts, from the side, under the fisheye,
/// or with shapes for nodes.
const PhylogramIndex* phylogramIn(const Transition& transition, const Projection& projection);

}  // namespace orrery::engine
