#include "engine/app/workshop.hpp"

#include <new>

namespace orrery {

std::string describeCurrentException() {
    try {
        throw;
    } catch (const std::bad_alloc&) {
        return "There is not enough memory for this.";
    } catch (const std::exception& error) {
        return error.what();
    }
}

Workshop::SharedScene Workshop::advance(const Recipe& wanted, const SharedScene& current) {
    abandoned_.remove_if([](const auto& job) { return job.isDone(); });
    // Quick changes such as a selection wait their turn; only another graph or layout is worth starting over.
    const bool outdated = building_.source != wanted.source || building_.layout != wanted.layout ||
                          building_.compaction != wanted.compaction;
    if (!jobs_.empty() && (outdated || wanted == current->recipe)) {
        jobs_.front().cancel();
        abandoned_.splice(abandoned_.end(), jobs_);
    }

    double patience = 0;
    if (jobs_.empty()) {
        if (wanted == current->recipe) return nullptr;
        building_ = wanted;
        jobs_.emplace_back(
            [wanted, current](Progress& progress) {
                return std::make_shared<const Scene>(buildScene(wanted, current.get(), progress));
            },
            wake_);
        // Most changes take no time, and then they show in the very frame of the click.
        patience = 0.004;
    }
    if (!jobs_.front().isDone(patience)) return nullptr;
    std::list<Task<SharedScene>> finished;
    finished.swap(jobs_);
    return finished.front().take();
}

}  // namespace orrery
