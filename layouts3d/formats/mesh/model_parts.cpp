#include "layouts3d/formats/mesh/model_parts.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "layouts3d/core/error.hpp"
#include "layouts3d/formats/mesh/solids.hpp"

namespace orrery::formats {
namespace {

struct Detail {
    int subdivisions;
    std::uint32_t sides;

    /// The balls that round a tube's bends are small, so they can be coarser than nodes.
    int jointSubdivisions() const { return std::max(subdivisions - 1, 0); }
};

std::size_t countTriangles(const Model& model, Detail detail) {
    const std::size_t perNode =
        model.nodeShape ? model.nodeShape->indices.size() / 3 : sphereTriangles(detail.subdivisions);
    constexpr std::size_t perBox = 12;
    std::size_t count = 0;
    for (const Model::Node& node : model.nodes) count += node.boxSize ? perBox : perNode;
    for (const Model::Tube& tube : model.tubes)
        if (tube.pointCount >= 2)
            count += (tube.pointCount - 1) * cylinderTriangles(detail.sides) +
                     (tube.pointCount - 2) * sphereTriangles(detail.jointSubdivisions());
    return count;
}

Detail chooseDetail(const Model& model) {
    constexpr std::array<Detail, 5> details{{{3, 16}, {2, 12}, {1, 8}, {1, 5}, {0, 3}}};
    for (const Detail detail : details)
        if (countTriangles(model, detail) <= preferredModelTriangles) return detail;
    const std::size_t fewest = countTriangles(model, details.back());
    if (fewest > maxModelTriangles)
        throw Error(
            fmt::format("the model would have {} triangles, and the limit is {}; export a part of the graph",
                        fewest, maxModelTriangles));
    return details.back();
}

/// Equal for colours that agree in all but the lowest bits of each channel.
std::uint32_t colorClass(glm::u8vec3 color, int droppedBits) {
    return (color.r >> droppedBits) << 16 | (color.g >> droppedBits) << 8 | color.b >> droppedBits;
}

int bitsToDrop(const Model& model, std::size_t mostColors) {
    for (int bits = 0;; ++bits) {
        std::set<std::uint32_t> classes;
        for (const Model::Node& node : model.nodes) classes.insert(colorClass(node.color, bits));
        if (classes.size() <= std::max<std::size_t>(mostColors, 1)) return bits;
    }
}

void addNodes(ModelParts& result, const Model& model, Detail detail, int droppedBits) {
    const TriangleMesh shape = model.nodeShape ? *model.nodeShape : makeSphere(detail.subdivisions);
    std::map<std::pair<bool, std::uint32_t>, std::uint32_t> partOf;
    for (std::uint32_t index = 0; index < model.nodes.size(); ++index) {
        const Model::Node& node = model.nodes[index];
        const auto [entry, isNew] = partOf.try_emplace(
            {node.boxSize.has_value(), colorClass(node.color, droppedBits)}, result.parts.size());
        if (isNew) result.parts.push_back({node.boxSize ? makeCube() : shape, node.color});
        // A box that is flat in the drawing still needs a thickness to be a solid.
        glm::dvec3 scale = node.boxSize.value_or(glm::dvec3(node.radius));
        for (int axis = 0; axis < 3; ++axis)
            if (scale[axis] <= 0) scale[axis] = 2 * node.radius;
        result.instances.push_back({std::string(model.names[index]), entry->second, node.centre, scale});
    }
}

void addTubes(ModelParts& result, const Model& model, Detail detail) {
    const TriangleMesh joint = makeSphere(detail.jointSubdivisions());
    ModelParts::Part part{.color = glm::u8vec3(255)};
    for (const Model::Tube& tube : model.tubes) {
        const auto points = std::span(model.points).subspan(tube.firstPoint, tube.pointCount);
        for (std::size_t at = 1; at < points.size(); ++at) {
            if (glm::distance(points[at - 1], points[at]) <= 1e-3 * tube.radius) continue;
            appendCylinder(part.mesh, points[at - 1], points[at], tube.radius, detail.sides);
            // Slightly wider than the tube, so that the two never share a vertex.
            if (at + 1 < points.size())
                appendScaled(part.mesh, joint, points[at], glm::dvec3(1.02 * tube.radius));
        }
        part.vertexColors.resize(part.mesh.positions.size(), tube.color);
    }
    if (part.mesh.indices.empty()) return;
    result.instances.push_back({"edges", static_cast<std::uint32_t>(result.parts.size())});
    result.parts.push_back(std::move(part));
}

}  // namespace

ModelParts tessellate(const Model& model, std::optional<std::size_t> mostColors) {
    const Detail detail = chooseDetail(model);
    ModelParts parts;
    addNodes(parts, model, detail, mostColors ? bitsToDrop(model, *mostColors) : 0);
    addTubes(parts, model, detail);
    if (parts.instances.empty()) throw Error("there is nothing to put in a model; open a graph with a node");
    return parts;
}

}  // namespace orrery::formats
