#include "engine/scene/subject.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "engine/scene/samples.hpp"
#include "layouts3d/trees/cone.hpp"

namespace orrery {
namespace {

std::string titleOf(const std::filesystem::path& path) {
    if (path == "-") return "standard input";
    std::error_code ignored;
    const std::filesystem::path full = std::filesystem::absolute(path, ignored).lexically_normal();
    const std::string name = (full.has_filename() ? full : full.parent_path()).filename();
    return name.empty() ? path.string() : name;
}

void showSplitStep(Subject& subject, std::uint32_t step, Progress& progress) {
    if (!subject.trace)
        subject.trace = std::make_shared<const SplitTrace>(
            traceSplits(subject.graph(), subject.drawing->layout, progress));
    step = std::min(step, static_cast<std::uint32_t>(subject.trace->size() - 1));
    subject.step = step;
    subject.drawing = std::make_shared<const Drawing>(subject.trace->drawing(step));
    if (step > 0) subject.beforeStep = subject.trace->drawingBefore(step);
}

void measureAndCompact(Subject& subject, std::optional<Compaction> compaction, Progress& progress) {
    subject.metrics = measureOrthogonal(subject.graph(), *subject.drawing);
    if (!subject.metrics) return;
    subject.look = Look::Orthogonal;
    if (!compaction) return;
    subject.drawing =
        std::make_shared<const Drawing>(compacted(subject.graph(), *subject.drawing, *compaction, progress));
    subject.metricsBeforeCompaction =
        std::exchange(subject.metrics, measureOrthogonal(subject.graph(), *subject.drawing));
}

}  // namespace

Dataset::Dataset(std::string name, Document read)
    : title(std::move(name)),
      document(std::move(read)),
      degrees(orrery::degrees(document.graph)),
      search(document.graph) {}

Dataset loadDataset(const Source& source, Progress& progress) {
    if (const Sample* sample = findSample(source.path))
        return {std::string(sample->title), sample->make(progress)};
    return {titleOf(source.path), readDocument(source.path, source.options, progress)};
}

Subject makeSubject(std::shared_ptr<const Dataset> dataset, const Recipe& recipe, const Subject* sameLayout,
                    Progress& progress) {
    Subject subject{.dataset = std::move(dataset)};
    LayoutRequest request = recipe.layout;
    if (const Sample* sample = findSample(recipe.source.path); sample && !request.layout)
        request.layout = sample->layout;
    subject.arrangement =
        sameLayout
            ? sameLayout->arrangement
            : std::make_shared<const Arrangement>(arrange(subject.dataset->document, request, progress));
    subject.drawing = {subject.arrangement, &subject.arrangement->drawing};
    if (sameLayout) subject.trace = sameLayout->trace;

    if (coneAxis(subject.drawing->layout)) {
        subject.look = Look::Cones;
    } else if (!subject.drawing->steps.empty()) {
        subject.look = Look::Hyperbolic;
        const auto roots = subject.tree().roots();
        subject.focus = subject.arrangement->focus == noNode && roots.size() == 1
                            ? roots.front()
                            : subject.arrangement->focus;
    } else if (recipe.splitStep) {
        subject.look = Look::Orthogonal;
        showSplitStep(subject, *recipe.splitStep, progress);
    } else if (subject.graph().edgeCount() > 0) {
        measureAndCompact(subject, recipe.compaction, progress);
    }
    return subject;
}

}  // namespace orrery
