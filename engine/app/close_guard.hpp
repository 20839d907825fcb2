#pragma once

#include "engine/app/file_tasks.hpp"

namespace orrery::engine::gui {

/// Every way to quit or to open another file goes through this. It holds the request back while that would
/// lose work, until the work is saved or the user gives it up.
class CloseGuard {
public:
    CloseGuard(Workspace& workspace, TourEditor& tourEditor, FileTasks& fileTasks)
        : workspace_(workspace), tourEditor_(tourEditor), fileTasks_(fileTasks) {}

    void requestQuit() { request({}); }
    /// See FileTasks::open().
    void requestOpen(Source source) { request({std::move(source)}); }
    /// Carries the request out once nothing is at risk, and drops it if a file could not be written.
    void update();

    bool isAsking() const { return pending_.has_value(); }
    bool isAboutQuitting() const { return pending_ && !pending_->source; }
    /// A sentence for each thing that the request would lose.
    std::vector<std::string> risks() const;
    /// Empty if all that is at risk is files being written.
    std::optional<FilePurpose> nextToSave() const;

    /// Gives up what is at risk. It goes only once the other file has opened.
    void proceed();
    void cancel() { pending_.reset(); }
    bool hasQuit() const { return hasQuit_; }

private:
    struct Request {
        std::optional<Source> source;  ///< Empty to quit.
    };

    void request(Request wanted);

    Workspace& workspace_;
    TourEditor& tourEditor_;
    FileTasks& fileTasks_;
    std::optional<Request> pending_;
    std::size_t failuresBefore_ = 0;
    bool hasQuit_ = false;
};

}  // namespace orrery::engine::gui
