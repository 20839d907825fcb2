#include "engine/batch/thumbnails.hpp"

#include <algorithm>

#include "engine/batch/plan.hpp"
#include "engine/batch/runner.hpp"
#include "engine/capture/png.hpp"
#include "engine/capture/still.hpp"
#include "engine/capture/svg.hpp"
#include "engine/scene/framing.hpp"
#include "engine/storage/fingerprint.hpp"

namespace orrery::engine {
namespace {

constexpr std::size_t mostFilesShown = 5;
constexpr glm::uvec2 thumbnailSize(480, 360);
/// A drawing that is not at hand is made again only if it took less than this.
constexpr double longestRedrawing = 30;

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::string_view three = bytes.substr(at, 3);
        std::uint32_t bits = 0;
        for (std::size_t byte = 0; byte < 3; ++byte)
            bits = bits << 8 | (byte < three.size() ? static_cast<std::uint8_t>(three[byte]) : 0U);
        for (std::size_t digit = 0; digit < 4; ++digit)
            text += digit <= three.size() ? digits[bits >> (18 - 6 * digit) & 63] : '=';
    }
    return text;
}

std::unique_ptr<Viewer> viewerIfPossible(const DeviceOptions& device) {
    try {
        return std::make_unique<Viewer>(device);
    } catch (const Error&) {
        return nullptr;
    }
}

std::string pictureAddress(Document document, Drawing drawing, Viewer* viewer, Progress& progress) {
    document.drawing = std::move(drawing);
    const SceneSettings settings{.style = {.theme = ThemeName::Light, .labels = false, .legend = false}};
    const Transition transition(std::make_shared<const Scene>(
        buildScene(settings, std::make_shared<const Dataset>("", std::move(document)), progress)));
    constexpr double scale = 1.3;
    const FrameSpec spec{transition, openingView(transition.scene(), formatOf(thumbnailSize, scale)),
                         thumbnailSize, scale};
    return viewer ? "data:image/png;base64," + base64(encodePng(takeStill(*viewer, spec)))
                  : "data:image/svg+xml;base64," + base64(drawSvg(spec, {.mostElements = 4000}).text);
}

std::optional<Document> readAgain(const Outcome& outcome, const ReadOptions& reading, const PartRequest& part,
                                  Progress& progress) {
    try {
        if (outcome.trial.file == "-") return std::nullopt;
        Document document = loadInput(outcome.trial.file, reading, part, progress);
        return fingerprintOf(document) == outcome.fingerprint ? std::optional(std::move(document))
                                                              : std::nullopt;
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        return std::nullopt;
    }
}

}  // namespace

Thumbnails::Thumbnails(std::span<const Trial> trials) {
    std::vector<std::string_view> files;
    std::set<std::string_view> seen;
    for (const Trial& trial : trials)
        if (seen.insert(trial.file).second) files.emplace_back(trial.file);
    std::set<std::string_view> shown;
    for (std::size_t at = 0; at < mostFilesShown && !files.empty(); ++at)
        shown.insert(files[at * (files.size() - 1) / (mostFilesShown - 1)]);
    std::set<std::pair<std::string_view, std::string>> taken;
    for (const Trial& trial : trials)
        if (shown.contains(trial.file) && taken.emplace(trial.file, trial.method()).second)
            chosen_.insert(trial);
}

void Thumbnails::offer(const Trial& trial, const Drawing& drawing) {
    if (chosen_.contains(trial)) drawings_.emplace(trial, drawing);
}

std::vector<std::vector<Thumbnails::Picture>> Thumbnails::render(std::span<const Outcome> outcomes,
                                                                 const ReadOptions& reading,
                                                                 const PartRequest& part,
                                                                 const DeviceOptions& device,
                                                                 Progress& progress) {
    const std::unique_ptr<Viewer> viewer = viewerIfPossible(device);
    std::vector<std::vector<Picture>> rows;
    for (const Outcome& outcome : outcomes) {
        if (!chosen_.contains(outcome.trial)) continue;
        auto row = std::ranges::find(rows, outcome.trial.file, [](const auto& pictures) {
            return pictures.front().outcome->trial.file;
        });
        (row == rows.end() ? rows.emplace_back() : *row).push_back({&outcome});
    }
    std::erase_if(rows, [&](std::vector<Picture>& row) {
        const std::optional<Document> document = readAgain(*row.front().outcome, reading, part, progress);
        for (Picture& picture : row) {
            progress.report("Drawing thumbnails", 0);
            const Outcome& outcome = *picture.outcome;
            const auto kept = drawings_.find(outcome.trial);
            if (!document || outcome.status > Status::Invalid ||
                (kept == drawings_.end() && outcome.seconds > longestRedrawing))
                continue;
            picture.address = pictureAddress(*document,
                                             kept != drawings_.end()
                                                 ? std::move(kept->second)
                                                 : drawTrial(outcome.trial, *document, progress).drawing,
                                             viewer.get(), progress);
        }
        return !document;
    });
    return rows;
}

}  // namespace orrery::engine
