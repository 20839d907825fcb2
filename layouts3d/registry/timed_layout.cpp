#include "layouts3d/registry/timed_layout.hpp"

#include <utility>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/stopwatch.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {
namespace {

/// While it lives, stands between a layout and its spectator and adds up the time that watching takes.
class SpectatorTimer final : public Spectator {
public:
    explicit SpectatorTimer(Progress& progress) : progress_(progress), spectator_(progress.spectator()) {
        if (spectator_) progress.setSpectator(this);
    }
    ~SpectatorTimer() override {
        if (spectator_) progress_.setSpectator(spectator_);
    }
    SpectatorTimer(const SpectatorTimer&) = delete;
    SpectatorTimer& operator=(const SpectatorTimer&) = delete;

    bool wants(double share) override {
        watch_ = {};
        const bool wanted = spectator_->wants(share);
        seconds_ += watch_.lap();
        return wanted;
    }

    /// The watch has run since wants(), so the making of the draft counts too.
    void show(Drawing drawing, double share) override {
        spectator_->show(std::move(drawing), share);
        seconds_ += watch_.lap();
    }

    double seconds() const { return seconds_; }

private:
    Progress& progress_;
    Spectator* spectator_;
    Stopwatch watch_;
    double seconds_ = 0;
};

/// The first parallel loop of a process or thread sets the scheduler up.
void startThreads() {
    constexpr std::uint32_t chunks = 64;
    parallelChunks(
        0, chunks, [](std::uint32_t, std::uint32_t) {}, 1);
}

}  // namespace

TimedDrawing layOutTimed(const Graph& graph, const Hierarchy& hierarchy, const LayoutChoice& choice,
                         Progress& progress, NodeId focus, const Clusters* clusters) {
    const LayoutChoice resolved = resolveChoice(choice, graph);
    startThreads();
    const Stopwatch watch;
    SpectatorTimer watching(progress);
    Drawing drawing = layOut(graph, hierarchy, resolved, progress, focus, clusters);
    return {std::move(drawing), watch.seconds() - watching.seconds()};
}

}  // namespace orrery
