#include "layouts3d/spring/electrical/repulsion.hpp"

#include <numeric>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/spring/common/box_tree.hpp"

namespace orrery::force {
namespace {

constexpr std::uint32_t nodesInLeaf = 4;
constexpr std::uint32_t mostNodesSummedExactly = 400;
constexpr std::uint32_t blocksInTask = 64;

glm::vec3 placeOf(const Charge& charge) {
    return {charge.x, charge.y, charge.z};
}

Charge combined(std::span<const Charge> parts) {
    glm::vec3 moment{};
    float amount = 0;
    for (const Charge& part : parts) {
        moment += placeOf(part) * part.amount;
        amount += part.amount;
    }
    if (amount == 0) return {};
    return {moment.x / amount, moment.y / amount, moment.z / amount, amount};
}

/// The squared distance from which each cell may be taken as one charge: that of its farthest corner.
std::vector<float> farDistances(const BoxTree& tree, std::span<const Charge> cells) {
    std::vector<float> distances(cells.size());
    for (std::uint32_t cell = 1; cell < cells.size(); ++cell) {
        if (cells[cell].amount == 0) continue;
        const glm::vec3 centre = placeOf(cells[cell]);
        distances[cell] = squared(glm::max(centre - tree.box(cell).low, tree.box(cell).high - centre));
    }
    return distances;
}

}  // namespace

void Repulsion::plan(std::span<const glm::vec3> points, std::span<const float> charges, const Pulse& pulse) {
    const auto count = static_cast<std::uint32_t>(points.size());
    if (count <= mostNodesSummedExactly) {
        cellCount_ = 0;
        order_.resize(count);
        std::iota(order_.begin(), order_.end(), 0U);
        return;
    }
    const BoxTree tree(points, nodesInLeaf, pulse);
    order_.assign(tree.order().begin(), tree.order().end());
    cellCount_ = 2 * tree.firstLeaf();
    gatherCharges(points, charges);
    const auto far = farDistances(tree, std::span(sources_).first(cellCount_));

    const auto listSources = [&](const Box& block, std::vector<std::uint32_t>& list) {
        list.clear();
        tree.walk([&](std::uint32_t cell) {
            if (sources_[cell].amount == 0) return false;
            if (block.squaredDistanceTo(placeOf(sources_[cell])) > far[cell]) {
                list.push_back(cell);
                return false;
            }
            if (tree.isLeaf(cell))
                for (std::uint32_t at = tree.begin(cell), end = tree.end(cell); at < end; ++at)
                    list.push_back(cellCount_ + at);
            return true;
        });
    };
    const std::uint32_t blocks = (count + blockSize - 1) / blockSize;
    const std::uint32_t firstBlock = tree.firstLeaf() / (blockSize / nodesInLeaf);
    lists_.resize(blocks);
    parallelChunks(
        0, blocks,
        [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t block = from; block < to; ++block) {
                if (block % blocksInTask == 0) pulse.beat();
                listSources(tree.box(firstBlock + block), lists_[block]);
            }
        },
        blocksInTask);
}

void Repulsion::gatherCharges(std::span<const glm::vec3> points, std::span<const float> charges) {
    sources_.resize(cellCount_ + order_.size());
    const std::span nodes = std::span(sources_).subspan(cellCount_);
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        const glm::vec3& point = points[order_[at]];
        nodes[at] = {point.x, point.y, point.z, charges[order_[at]]};
    }
    if (cellCount_ == 0) return;
    const std::uint32_t firstLeaf = cellCount_ / 2;
    for (std::size_t leaf = 0; leaf < firstLeaf; ++leaf) {
        const std::span rest = nodes.subspan(std::min(leaf * nodesInLeaf, nodes.size()));
        sources_[firstLeaf + leaf] = combined(rest.first(std::min<std::size_t>(rest.size(), nodesInLeaf)));
    }
    for (std::uint32_t cell = firstLeaf - 1; cell > 0; --cell)
        sources_[cell] = combined(std::span(sources_).subspan(2 * cell, 2));
}

void Repulsion::compute(std::span<const glm::vec3> points, std::span<const float> charges,
                        std::span<Field> fields, const Pulse& pulse) {
    gatherCharges(points, charges);
    const auto count = static_cast<std::uint32_t>(points.size());
    const auto computeBlock = [&](std::uint32_t block) {
        const std::uint32_t first = block * blockSize;
        const std::uint32_t lanes = std::min(blockSize, count - first);
        PointBlock places;
        for (std::uint32_t lane = 0; lane < lanes; ++lane) {
            const Charge& node = sources_[cellCount_ + first + lane];
            places.x[lane] = node.x;
            places.y[lane] = node.y;
            places.z[lane] = node.z;
        }
        const FieldBlock sum = sumField(places, sources_, cellCount_ == 0 ? order_ : lists_[block]);
        for (std::uint32_t lane = 0; lane < lanes; ++lane)
            fields[order_[first + lane]] = {{sum.push.x[lane], sum.push.y[lane], sum.push.z[lane]},
                                            sum.stiffness[lane]};
    };
    parallelChunks(
        0, (count + blockSize - 1) / blockSize,
        [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t block = from; block < to; ++block) {
                if ((block + 1) % blocksInTask == 0) pulse.beat();
                computeBlock(block);
            }
        },
        2 * blocksInTask);
}

}  // namespace orrery::force
