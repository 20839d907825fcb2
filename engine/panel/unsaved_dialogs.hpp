#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

// Both show only while `mayShow`, and must be drawn in every frame all the same.

/// Asks before work is lost. Returns what the user wants to save.
std::optional<FilePurpose> drawCloseQuestion(Ui& ui, bool mayShow);
/// Offers the work that a crash has left.
void drawRecoveryOffer(Ui& ui, bool mayShow);

}  // namespace orrery::engine::gui
