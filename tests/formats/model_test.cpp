#include "layouts3d/formats/model.hpp"

#include <array>
#include <map>
#include <utility>

#include <assimp/Importer.hpp>
#include <assimp/scene.h>
#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "layouts3d/formats/mesh/model_parts.hpp"
#include "tests/formats/reading.hpp"
#include "tests/formats/sample_model.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

/// Every side of a triangle is met once in the other direction, and the triangles face outwards.
bool isSolid(const TriangleMesh& mesh) {
    using Point = std::array<float, 3>;
    std::map<std::pair<Point, Point>, int> balance;
    double volume = 0;
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        const auto at = [&](std::size_t step) {
            return mesh.positions[mesh.indices[corner - corner % 3 + (corner + step) % 3]];
        };
        const Point from{at(0).x, at(0).y, at(0).z};
        const Point to{at(1).x, at(1).y, at(1).z};
        balance[std::minmax(from, to)] += from < to ? 1 : -1;
        volume += glm::dot(at(0), glm::cross(at(1), at(2)));
    }
    return volume > 0 && std::ranges::all_of(balance, [](const auto& side) { return side.second == 0; });
}

std::size_t trianglesIn(const Model& model) {
    const formats::ModelParts parts = formats::tessellate(model);
    std::size_t count = 0;
    for (const auto& instance : parts.instances) count += parts.parts[instance.part].mesh.indices.size() / 3;
    return count;
}

Model spheres(std::size_t count) {
    Model model;
    while (model.nodes.size() < count) model.addNode("", {.radius = 1});
    return model;
}

TEST(Model, IsMadeOfClosedSolids) {
    const formats::ModelParts model = formats::tessellate(sampleModel());
    ASSERT_EQ(model.parts.size(), 3U);
    for (const auto& part : model.parts) EXPECT_TRUE(isSolid(part.mesh));
}

TEST(Model, IsReadBackInEveryFormat) {
    const ScratchFolder folder;
    for (const std::string_view name : {"a.glb", "a.gltf", "a.obj", "a.ply", "a.STL"}) {
        SCOPED_TRACE(name);
        ASSERT_TRUE(isModelPath(name));
        writeModel(folder / name, sampleModel());
        EXPECT_EQ(readNodeShape(folder / name).indices.size(), 3 * trianglesIn(sampleModel()));
        // Three nodes, two stretches of tube and the ball between them.
        EXPECT_EQ(findComponents(parse(contentsOf(folder / name)).graph).count, 6U);
    }
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 5);
}

TEST(Model, KeepsColoursOnVertices) {
    const ScratchFolder folder;
    for (const std::string_view name : {"a.obj", "a.ply"}) {
        writeModel(folder / name, sampleModel());
        const std::string colors = valuesOf(open(folder / name).graph.nodeAttributes, colorAttribute);
        for (const std::string_view color : {"#ff0000", "#0080ff", "#5a5a5a"})
            EXPECT_NE(colors.find(color), std::string::npos) << name << color;
    }
}

TEST(Model, KeepsNamesPlacesAndMaterialsInGltf) {
    const ScratchFolder folder;
    writeModel(folder / "a.glb", sampleModel());
    Assimp::Importer importer;
    const aiScene* scene = importer.ReadFile(folder / "a.glb", 0);
    ASSERT_NE(scene, nullptr);
    EXPECT_NE(scene->mRootNode->FindNode("<b> \"é\""), nullptr);
    const aiNode* twin = scene->mRootNode->FindNode("twin");
    ASSERT_NE(twin, nullptr);
    EXPECT_EQ(twin->mTransformation * aiVector3D(1, 0, 0), aiVector3D(10, 8, 0));
    aiColor4D color;
    scene->mMaterials[scene->mMeshes[twin->mMeshes[0]]->mMaterialIndex]->Get(AI_MATKEY_BASE_COLOR, color);
    EXPECT_EQ(color, aiColor4D(1, 0, 0, 1));
}

TEST(Model, JoinsSimilarColoursOnlyWhenAsked) {
    Model model;
    for (std::uint8_t red = 0; red < 200; ++red) model.addNode("", {.radius = 1, .color = {red, 0, 0}});
    EXPECT_EQ(formats::tessellate(model).parts.size(), 200U);
    EXPECT_EQ(formats::tessellate(model, 128).parts.size(), 100U);
}

TEST(Model, GetsCoarserAndThenRefuses) {
    EXPECT_EQ(trianglesIn(spheres(1)), 1280U);
    EXPECT_LE(trianglesIn(spheres(10'000)), preferredModelTriangles);
    const ScratchFolder folder;
    EXPECT_THROW(writeModel(folder / "a.stl", spheres(maxModelTriangles / 20 + 1)), Error);
    EXPECT_THROW(writeModel(folder / "a.stl", {}), Error);
    EXPECT_THROW(writeModel(folder / "a.doc", spheres(1)), UsageError);
    EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(NodeShape, FitsTheUnitSphereAndReplacesIt) {
    Model model = spheres(2);
    const TriangleMesh& shape = model.nodeShape.emplace(readNodeShape(samplePath("house.obj")));
    float reach = 0;
    for (const glm::vec3& position : shape.positions) reach = std::max(reach, glm::length(position));
    EXPECT_FLOAT_EQ(reach, 1);
    EXPECT_EQ(shape.normals.size(), shape.positions.size());
    EXPECT_EQ(trianglesIn(model), 6U);
    EXPECT_THROW(readNodeShape(samplePath("routes.csv")), InputError);
}

}  // namespace
}  // namespace orrery::test
