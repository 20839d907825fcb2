#include "engine/app/close_guard.hpp"

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {

void CloseGuard::request(Request wanted) {
    pending_ = std::move(wanted);
    failuresBefore_ = fileTasks_.failures();
    update();
}

void CloseGuard::update() {
    if (fileTasks_.failures() != failuresBefore_) cancel();
    if (pending_ && risks().empty()) proceed();
}

std::vector<std::string> CloseGuard::risks() const {
    std::vector<std::string> sentences;
    for (const auto& [origin, tour] : tourEditor_.unsaved())
        sentences.push_back(fmt::format("The tour of {}, with {}, is not saved.", origin.dataset->title,
                                        counted(tour.keyframes.size(), "keyframe")));
    if (workspace_.isUnsaved())
        sentences.push_back(
            fmt::format("The comparison, with {}, is not saved.", counted(workspace_.runs().size(), "run")));
    // Writing goes on while another file opens.
    if (isAboutQuitting())
        for (const std::filesystem::path& path : fileTasks_.filesBeingWritten())
            sentences.push_back(fmt::format("{} is still being written.", path.filename().string()));
    return sentences;
}

std::optional<FilePurpose> CloseGuard::nextToSave() const {
    if (tourEditor_.hasUnsaved()) return FilePurpose::SaveUnsavedTour;
    if (workspace_.isUnsaved()) return FilePurpose::SaveComparison;
    return std::nullopt;
}

void CloseGuard::proceed() {
    const std::optional<Request> granted = std::exchange(pending_, std::nullopt);
    if (!granted) return;
    tourEditor_.release();
    if (granted->source) {
        fileTasks_.open(*granted->source);
    } else {
        hasQuit_ = true;
    }
}

}  // namespace orrery::engine::gui
