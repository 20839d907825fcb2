#include "engine/geometry/cell_queue.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

namespace orrery::engine {

void CellQueue::enqueue(const Scene& scene, std::uint32_t number, double mostPixels) {
    const auto cells = scene.visible->detail.cells();
    if (cells.empty()) return;
    const Similarity carry = &scene == transition_.earlier() ? transition_.carry() : Similarity();
    const auto inView = [&](const DetailTree::Box& box) {
        return Ball{
            projection_.toView(carry((box.low + box.high) / 2.0)),
            projection_.toViewLength(
                carry.scale * projection_.stretchedLength(carry.axisScales * (box.high - box.low)) / 2)};
    };
    const Ball nodes = inView(cells[number].nodes);
    if (number > 0 && horizon_.hides(nodes)) return;
    const double half = projection_.toViewLength(carry.scale * cells[number].span / 2);
    double pixels =
        half * projection_.focal() / std::max(glm::length(nodes.centre) - nodes.radius / 2, half / 2);
    const bool isInView = projection_.sees(nodes.centre, nodes.radius);
    if (!isInView) {
        // Its edges may cross the picture still, and in a morph its nodes may too. Curves bulge a little.
        const Ball reach = inView(cells[number].reach);
        if (!transition_.earlier() && !projection_.sees(reach.centre, 1.2 * reach.radius)) return;
        pixels /= 4;
    }
    queue_.push_back(
        {std::min(pixels, mostPixels), number, &scene, isInView || transition_.earlier() != nullptr, taken_});
    std::ranges::push_heap(queue_, std::less());
}

CellQueue::Entry CellQueue::take() {
    std::ranges::pop_heap(queue_, std::less());
    const Entry entry = queue_.back();
    queue_.pop_back();
    const DetailTree::Cell& cell = entry.detail().cells()[entry.cell];
    for (const std::uint32_t half : {cell.lowerHalf, cell.upperHalf})
        if (half != 0) enqueue(*entry.scene, half, entry.pixels);
    ++taken_;
    return entry;
}

}  // namespace orrery::engine
