#pragma once

#include <algorithm>
#include <optional>

#include "engine/scene/scene.hpp"

namespace orrery::engine::gui {

/// Steps a pane through a Split&Push run, one split for each morph.
class SplitPlayback {
public:
    bool isPlaying() const { return isPlaying_; }
    void setPlaying(bool playing) { isPlaying_ = playing; }

    /// Asks for the next split once `shown` is the scene of `wanted` and has stopped morphing. It stops at
    /// the last.
    void advance(SceneSettings& wanted, const Scene& shown, bool isMorphing) {
        std::optional<std::uint32_t>& step = wanted.splitStep;
        isPlaying_ = isPlaying_ && step;
        if (!isPlaying_ || !step || wanted != shown.settings || isMorphing) return;
        isPlaying_ = shown.laidOut->step && *step + 1 < shown.laidOut->trace->size();
        if (isPlaying_) ++*step;
    }

    /// Empty unless it is playing this drawing. A long run goes faster, so that it ends within half a minute.
    std::optional<double> secondsForASplit(const LaidOutGraph& laidOut) const {
        if (!isPlaying_ || !laidOut.trace) return std::nullopt;
        return std::min(30.0 / static_cast<double>(laidOut.trace->size()), 1.0);
    }

private:
    bool isPlaying_ = false;
};

}  // namespace orrery::engine::gui
