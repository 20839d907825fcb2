#include "tools/orrery/arranged_file.hpp"

#include "layouts3d/pipeline/closed_arrangement.hpp"

namespace orrery::cli {

Job jobFor(Output output, const LayoutFlags& layout, const Document& document) {
    Job job{.output = output, .document = &document};
    job.asked.layout = layout.request();
    job.asked.clusters.level = layout.closedLevel();
    return job;
}

ArrangedFile arrangeDocument(Document document, const LayoutFlags& layout) {
    const LayoutRequest request = layout.request();
    Progress unwatched;
    if (const std::uint32_t level = layout.closedLevel(); level > 0) {
        ClosedArrangement closed = arrangeClosed(document, request, level, unwatched);
        announceLevel(*closed.wholeClusters, level);
        announceLayout(request, closed.arrangement.drawing, closed.arrangement.asStored);
        return {std::move(closed.visible.graph), std::move(closed.arrangement)};
    }
    Arrangement arrangement = arrange(document, request, unwatched);
    announceLayout(request, arrangement.drawing, arrangement.asStored);
    if (arrangement.clusters) document.graph.clusters = arrangement.clusters->asClusters();
    return {std::move(document.graph), std::move(arrangement)};
}

ArrangedFile arrangeFile(const InputFlags& input, const LayoutFlags& layout, const GivenFlags& given) {
    // Bad flags are found before a large file is read.
    layout.request();
    Document document = input.read(layout.reading(input.options()));
    reportUnusedFlags(given, jobFor(Output::Numbers, layout, document));
    return arrangeDocument(std::move(document), layout);
}

}  // namespace orrery::cli
