#pragma once

#include <memory>

#include "engine/scene/dataset.hpp"
#include "layouts3d/pipeline/stage_cache.hpp"

namespace orrery::engine {

/// What a scene is of: a whole graph, or a part.
struct Subject {
    std::shared_ptr<const Dataset> dataset;
    std::shared_ptr<const Hierarchy>
        wholeTree;  ///< That in which the part was chosen. Null for a whole graph.

    bool operator==(const Subject&) const = default;
};

/// `dataset` may be any part of the graph. Throws what takePart() throws.
Subject chooseSubject(const std::shared_ptr<const Dataset>& dataset, const PartRequest& part,
                      StageRunner& runner);

}  // namespace orrery::engine
