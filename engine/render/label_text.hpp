#pragma once

#include <string>

#include "engine/labels/canvas.hpp"
#include "engine/labels/label_layout.hpp"
#include "engine/render/match_badges.hpp"
#include "engine/render/region_labels.hpp"
#include "engine/scene/edge_texts.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// Empty if the edge has no such label.
std::string edgeTextOf(const EdgeTexts& texts, LabelId id);

/// The words, type and colour of a scene's labels. Its arguments must outlive it. `colors` may be null.
class LabelWriter {
public:
    LabelWriter(const Scene& scene, const RegionLabels& regions, const ColorTable* colors, Canvas& canvas)
        : scene_(scene),
          regions_(regions),
          colors_(colors),
          canvas_(canvas),
          edgeTexts_(*scene.laidOut, scene.style().edgeLabelBy) {}

    /// Of its letters, without the air above and below them.
    glm::vec2 sizeOf(LabelId id) const;
    /// `shift` moves it to the right, for one eye.
    void draw(const PlacedLabel& label, float shift) const;

private:
    std::vector<MatchBadge> badgesOf(LabelId id) const;
    const TextLine& lineFor(LabelId id) const;
    const TextLine& lineFor(NodeId node) const;
    Color colorOf(const PlacedLabel& label) const;

    const Scene& scene_;
    const RegionLabels& regions_;
    const ColorTable* colors_;
    Canvas& canvas_;
    EdgeTexts edgeTexts_;
};

}  // namespace orrery::engine
