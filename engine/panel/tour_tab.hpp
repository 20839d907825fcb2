#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// Makes, edits, plays and records a tour.
class TourTab {
public:
    /// Returns what the user wants a file dialog for.
    std::optional<FilePurpose> draw(Ui& ui);

private:
    void drawKeyframes(Ui& ui);
    void drawKeyframeButtons(Ui& ui, std::size_t keyframe);

    std::optional<std::size_t> chosen_;
};

}  // namespace orrery::engine::gui
