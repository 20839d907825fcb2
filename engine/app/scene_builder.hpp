#pragma once

#include <deque>
#include <list>
#include <memory>
#include <string>

#include "engine/app/draft_channel.hpp"
#include "engine/tasks/task.hpp"

namespace orrery::engine::gui {

/// Builds scenes off the window's thread, one at a time, always working toward the latest settings.
class SceneBuilder {
public:
    using SharedScene = std::shared_ptr<const Scene>;

    explicit SceneBuilder(std::function<void()> wake) : wake_(std::move(wake)) {}
    ~SceneBuilder() { abandon(); }
    SceneBuilder(const SceneBuilder&) = delete;
    SceneBuilder& operator=(const SceneBuilder&) = delete;

    /// Starts or continues building the scene of `wanted` from `current`. Returns a scene when one is ready,
    /// which may be for earlier settings. Throws what a build threw.
    SharedScene advance(const SceneSettings& wanted, const SharedScene& current, Pace pace);

    /// The next build for this source takes this graph instead of reading it.
    void provide(Source source, std::shared_ptr<const Dataset> dataset) {
        provided_ = {std::move(source), std::move(dataset)};
    }
    /// Keeps a few scenes of the graph, so that going back to their layouts takes no time.
    void keep(const SharedScene& scene);

    const std::function<void()>& wake() const { return wake_; }
    /// Both are null when idle.
    const TaskStatus* job() const { return jobs_.empty() ? nullptr : &jobs_.front(); }
    DraftChannel* drafts() const { return drafts_.get(); }

private:
    bool isOutdated(const SceneSettings& wanted) const;
    void abandon();
    void start(const SceneSettings& wanted, const SharedScene& current, Pace pace);

    std::function<void()> wake_;
    SceneSettings building_;
    std::pair<Source, std::shared_ptr<const Dataset>> provided_;
    std::deque<SharedScene> kept_;  ///< The newest first.
    std::shared_ptr<DraftChannel> drafts_;
    std::list<Task<SharedScene>> jobs_;       ///< One at most.
    std::list<Task<SharedScene>> abandoned_;  ///< Cancelled, and not waited for.
};

}  // namespace orrery::engine::gui
