#include "layouts3d/formats/mesh/model_parts.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include <fmt/core.h>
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

enum class Shape : std::uint8_t { Node, Box, Tubes };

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

class PartMaker {
public:
    PartMaker(const Model& model, Detail detail)
        : detail_(detail),
          nodeShape_(model.nodeShape ? *model.nodeShape : makeSphere(detail.subdivisions)),
          joint_(makeSphere(detail.jointSubdivisions())) {}

    void addNode(std::string_view name, const Model::Node& node) {
        const std::uint32_t part = partFor(node.boxSize ? Shape::Box : Shape::Node, node.color);
        // A box that is flat in the drawing still needs a thickness to be a solid.
        glm::dvec3 scale = node.boxSize.value_or(glm::dvec3(node.radius));
        for (int axis = 0; axis < 3; ++axis)
            if (scale[axis] <= 0) scale[axis] = 2 * node.radius;
        result_.instances.push_back({std::string(name), part, node.centre, scale});
    }

    void addTube(std::span<const glm::dvec3> points, const Model::Tube& tube) {
        for (std::size_t at = 1; at < points.size(); ++at) {
            if (glm::distance(points[at - 1], points[at]) <= 1e-3 * tube.radius) continue;
            TriangleMesh& mesh = result_.parts[partFor(Shape::Tubes, tube.color)].mesh;
            appendCylinder(mesh, points[at - 1], points[at], tube.radius, detail_.sides);
            // Slightly wider than the tube, so that the two never share a vertex.
            if (at + 1 < points.size())
                appendScaled(mesh, joint_, points[at], glm::dvec3(1.02 * tube.radius));
        }
    }

    ModelParts finish() && { return std::move(result_); }

private:
    std::uint32_t partFor(Shape shape, glm::u8vec3 color) {
        const auto [entry, isNew] =
            known_.try_emplace({shape, color.r, color.g, color.b}, result_.parts.size());
        if (!isNew) return entry->second;
        TriangleMesh& mesh = result_.parts.emplace_back(ModelParts::Part{.color = color}).mesh;
        if (shape == Shape::Node) mesh = nodeShape_;
        if (shape == Shape::Box) mesh = makeCube();
        if (shape == Shape::Tubes)
            result_.instances.push_back(
                {fmt::format("edges #{:02x}{:02x}{:02x}", color.r, color.g, color.b), entry->second});
        return entry->second;
    }

    Detail detail_;
    TriangleMesh nodeShape_;
    TriangleMesh joint_;
    std::map<std::tuple<Shape, int, int, int>, std::uint32_t> known_;
    ModelParts result_;
};

}  // namespace

ModelParts tessellate(const Model& model) {
    PartMaker maker(model, chooseDetail(model));
    for (std::uint32_t index = 0; index < model.nodes.size(); ++index)
        maker.addNode(model.names[index], model.nodes[index]);
    for (const Model::Tube& tube : model.tubes)
        maker.addTube(std::span(model.points).subspan(tube.firstPoint, tube.pointCount), tube);
    ModelParts parts = std::move(maker).finish();
    if (parts.instances.empty()) throw Error("there is nothing to put in a model; open a graph with a node");
    return parts;
}

}  // namespace orrery::formats
