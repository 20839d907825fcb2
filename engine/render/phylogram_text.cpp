#include "engine/render/phylogram_text.hpp"

namespace orrery::engine {

std::optional<std::vector<WrittenName>> drawPhylogramText(const Transition& transition,
                                                          const DrawList& drawList, NodeId hovered,
                                                          Canvas& canvas, std::vector<Rect>& taken) {
    const PhylogramIndex* index = phylogramIn(transition, drawList.projection());
    if (!index) return std::nullopt;
    const PhylogramFrame frame{transition, *index, drawList,
                               nameColumnOf(transition.scene(), *index, drawList), hovered};
    std::vector<WrittenName> written;
    drawScaleBar(frame, canvas, taken);
    drawTipNames(frame, taken, canvas, written);
    for (const WrittenName& name : written) taken.push_back(name.rect);
    if (transition.scene().style().labels) drawForkLabels(frame, canvas, taken, written);
    return written;
}

}  // namespace orrery::engine
