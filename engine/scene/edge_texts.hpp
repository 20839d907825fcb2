#pragma once

#include <string>
#include <vector>

#include "engine/scene/values.hpp"

namespace orrery::engine {

/// What a graph's edges are labelled with. The laid-out graph must outlive it.
class EdgeTexts {
public:
    /// `auto` takes the labels that the file gives. In a tree layout, a measure of nodes labels the edge from
    /// each node's parent. A measure that the graph lacks gives no labels.
    EdgeTexts(const LaidOutGraph& laidOut, const Measure& measure);

    bool empty() const { return middle_.empty() && !tail_ && !head_; }

    // Each is empty if the edge has no such label.
    std::string middle(EdgeId edge) const;
    std::string tail(EdgeId edge) const;
    std::string head(EdgeId edge) const;

private:
    const LaidOutGraph* laidOut_;
    std::vector<Values> middle_;  ///< The first that has a value for an edge counts.
    const Attribute* tail_ = nullptr;
    const Attribute* head_ = nullptr;
};

}  // namespace orrery::engine
