#pragma once

#include <limits>
#include <string>

#include "engine/capture/svg_canvas.hpp"
#include "engine/render/annotator.hpp"
#include "engine/scene/framing.hpp"
#include "tests/engine/scenes.hpp"

namespace orrery::test {

inline std::shared_ptr<const Scene> sceneOfText(std::string text, std::string_view name,
                                                const SceneSettings& settings = {}) {
    Progress progress;
    return sceneOf(parseDocument(std::move(text), name, {}, progress), settings);
}

/// Annotates draw lists without a device.
class Annotated {
public:
    explicit Annotated(const std::shared_ptr<const Scene>& scene) : transition_(scene) {}

    void draw(const DrawList& drawList, double seconds = std::numeric_limits<double>::infinity()) {
        svg_.clear();
        annotator.survey(spec_, drawList);
        annotator.draw(spec_, drawList, {}, {}, seconds, canvas_);
    }
    void drawOpeningView() {
        draw(drawListOf(transition_.sharedScene(),
                        openingView(transition_.scene(), {4.0 / 3, pictureSize.y})));
    }

    std::span<const PlacedLabel> labels() const { return annotator.labels().labels(); }
    const PlacedLabel* labelOf(std::uint32_t node) const {
        return annotator.labels().find(LabelId::of(NodeId{node}));
    }
    /// How many times the picture has this text.
    int count(const std::string& text) const {
        int found = 0;
        for (std::size_t at = 0;
             (at = svg_.find(">" + formats::escapedForXml(text) + "</text>", at)) != std::string::npos; ++at)
            ++found;
        return found;
    }

    Annotator annotator;

private:
    Transition transition_;
    FrameSpec spec_{transition_, {}, pictureSize};
    std::string svg_;
    SvgCanvas canvas_{svg_, spec_};
};

}  // namespace orrery::test
