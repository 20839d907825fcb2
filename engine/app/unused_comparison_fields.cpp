#include "engine/app/unused_comparison_fields.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/compare/linking.hpp"
#include "engine/scene/framing.hpp"

namespace orrery::engine::gui {
namespace {

/// Names the style and the selection where `stored` gives them and `shown` has others in their place.
void addOverridden(const SceneSettings& stored, const SceneSettings& shown, const std::string& place,
                   const std::string& reason, std::vector<Unused>& unused) {
    SceneSettings overridden = stored;
    overridden.style = shown.style;
    overridden.selection = shown.selection;
    overridden.pathStart = shown.pathStart;
    if (shown.pathStart == noNode) overridden.pathFollowsArrows = true;
    for (const std::string& key : differingSettings(stored, overridden))
        if (settingWithKey(key).differs(stored, {})) unused.push_back({place + key, reason});
}

/// Whether the link moves a pane's camera by more than a window of another shape would.
bool isMovedByLink(const Comparison& comparison, const Scenes& scenes, std::size_t pane,
                   const PictureFormat& format) {
    const Scene& leader = *scenes[comparison.active];
    const Scene& follower = *scenes[pane];
    const Camera& leading = comparison.panes[comparison.active].view.camera;
    const Camera& stored = comparison.panes[pane].view.camera;
    if (!comparison.options.linked || stored == Camera() || !canLinkCamera(leader) ||
        !canLinkCamera(follower))
        return false;
    const LinkedPane from{leader, wholeView(leader, leading, format)};
    LinkedPane to{follower, wholeView(follower, turnedAlong(leader, leading, follower), format)};
    if (comparison.options.sameScale) to.home.distance = from.home.distance;
    const Camera linked = linkedCamera(from, leading, to);
    constexpr double slightTurn = 0.02;
    return glm::distance(linked.forward(), stored.forward()) > slightTurn ||
           glm::distance(linked.up(), stored.up()) > slightTurn || linked.flatness != stored.flatness ||
           glm::length(glm::log2(linked.stretch / stored.stretch)) > 1 ||
           std::abs(std::log2(linked.distance / stored.distance)) > 1 ||
           glm::distance(linked.target, stored.target) > linked.distance / 4;
}

void addFollower(const Comparison& comparison, const Scenes& scenes, std::size_t pane,
                 const PictureFormat& format, std::vector<Unused>& unused) {
    const Comparison::Pane& leader = comparison.panes[comparison.active];
    const Comparison::Pane& follower = comparison.panes[pane];
    const SceneSettings& leading = leader.view.settings;
    const Dataset& from = *scenes[comparison.active]->laidOut->dataset;
    const Dataset& to = *scenes[pane]->laidOut->dataset;
    const SceneSettings linked{.style = linkedStyle(leading.style, *scenes[pane]),
                               .selection = sameNode(from, leading.selection, to),
                               .pathStart = sameNode(from, leading.pathStart, to)};
    const std::string place = fmt::format("panes[{}].", pane);
    addOverridden(follower.view.settings, linked, place, "the active pane decides it", unused);
    if (isMovedByLink(comparison, scenes, pane, format))
        unused.push_back({place + "camera", "it is linked to the active pane's"});
}

void addTableOptions(const Comparison& comparison, std::vector<Unused>& unused) {
    const ComparisonOptions& options = comparison.options;
    if (options.baseline > 0 && options.baseline >= std::max(comparison.runs.size(), comparison.panes.size()))
        unused.push_back({"baseline", "there is no run with that number, counting from 0"});
    const auto isSortedBy = [&](Metric metric) { return infoOf(metric).name == options.sortedBy; };
    if (options.sortedBy == "seconds" || std::ranges::any_of(runTableMetrics, isSortedBy)) return;
    if (!options.sortedBy.empty()) unused.push_back({"sorted_by", "the table has no such column"});
    if (options.descending) unused.push_back({"descending", "the table is not sorted"});
}

}  // namespace

std::vector<Unused> unusedInWindow(const Scene& scene, const Camera& camera, const std::string& key) {
    std::vector<Unused> unused = unusedInCamera(scene, camera, key);
    if (camera.fisheye) unused.push_back({key + ".fisheye", "in the window the fisheye follows the cursor"});
    return unused;
}

std::vector<Unused> unusedFields(const Comparison& comparison, const Scenes& scenes,
                                 const PictureFormat& format) {
    std::vector<Unused> unused = unusedSettings(scenes);
    for (std::size_t pane = 0; pane < scenes.size(); ++pane) {
        std::ranges::move(unusedInWindow(*scenes[pane], comparison.panes[pane].view.camera,
                                         fmt::format("panes[{}].camera", pane)),
                          std::back_inserter(unused));
        if (pane != comparison.active) addFollower(comparison, scenes, pane, format, unused);
    }
    for (std::size_t run = 0; run < comparison.runs.size(); ++run)
        addOverridden(comparison.runs[run].settings, {}, fmt::format("runs[{}].", run),
                      "a run is shown in the style of its pane, and with its selection", unused);
    addTableOptions(comparison, unused);
    const ComparisonOptions& options = comparison.options;
    const bool canLink =
        std::ranges::count_if(scenes, [](const auto& scene) { return canLinkCamera(*scene); }) > 1;
    if (!options.linked && scenes.size() == 1) unused.push_back({"linked", "there is only one pane"});
    if (options.sameScale && !(options.linked && canLink))
        unused.push_back({"same_scale", "no cameras are linked"});
    return unused;
}

}  // namespace orrery::engine::gui
