#include <algorithm>
#include <cmath>
#include <span>
#include <system_error>
#include <vector>

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/gtc/color_space.hpp>

#include "layouts3d/formats/mesh/mesh_kind.hpp"
#include "layouts3d/formats/mesh/ply.hpp"
#include "layouts3d/formats/model.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/text/bytes.hpp"
#include "layouts3d/formats/text/color.hpp"
#include "layouts3d/formats/text/encoding.hpp"

namespace orrery {
namespace formats {
namespace {

/// The meshes belong to the importer, and stand where the scene puts them.
std::span<aiMesh* const> importMeshes(Assimp::Importer& importer, Source& source, unsigned steps) {
    const std::string kind(looksLikeMesh(source) ? meshKind(source) : source.extension());
    if (isOneOf(kind, {"obj", "off", "gltf"})) decodeText(source);
    checkAnnouncedSizes(source, kind);
    steps |= aiProcess_ValidateDataStructure | aiProcess_PreTransformVertices;
    // A .gltf may keep its vertices in a second file, which only a path leads to.
    std::error_code ignored;
    const bool needsPath =
        extensionOf(source.name()) == "gltf" && std::filesystem::is_regular_file(source.name(), ignored);
    // Assimp drops the last line of a text format unless a line break ends it.
    const std::string bytes = std::string(source.text()) + (kind == "obj" || kind == "off" ? "\n" : "");
    const aiScene* scene = needsPath
                               ? importer.ReadFile(source.name(), steps)
                               : importer.ReadFileFromMemory(bytes.data(), bytes.size(), steps, kind.c_str());
    if (!scene || scene->mNumMeshes == 0)
        source.fail(fmt::format("cannot be read as a mesh ({}); export it again as OBJ or GLB",
                                scene ? "it has no vertices" : importer.GetErrorString()));
    return {scene->mMeshes, scene->mNumMeshes};
}

glm::vec3 toGlm(const aiVector3D& vector, const Source& source) {
    if (!std::isfinite(vector.x + vector.y + vector.z))
        source.fail("a vertex is not finite; export the mesh again");
    // Adding zero turns -0 into 0, so that equal points have equal bytes.
    return glm::vec3(vector.x, vector.y, vector.z) + 0.0F;
}

template <class T>
std::string_view bytesOf(const T& value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

/// Formats repeat a vertex for each face or seam. Those at the same place are one node.
class MeshWelder {
public:
    MeshWelder(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    void add(const Wireframe& wireframe) {
        std::vector<NodeId> nodes(wireframe.positions.size());
        for (std::size_t vertex = 0; vertex < nodes.size(); ++vertex) {
            const glm::vec3& position = wireframe.positions[vertex];
            nodes[vertex] = addVertex(
                {position.x, position.y, position.z},
                vertex < wireframe.colors.size() ? std::optional(wireframe.colors[vertex]) : std::nullopt);
        }
        for (const auto& [from, to] : wireframe.edges) addEdge(nodes[from], nodes[to]);
    }

    /// glTF's colours are linear, and those of all other formats sRGB.
    void add(const aiMesh& mesh, bool hasLinearColors) {
        const auto colorOf = [&](unsigned vertex) -> std::optional<glm::vec3> {
            if (!mesh.HasVertexColors(0)) return std::nullopt;
            const aiColor4D& given = mesh.mColors[0][vertex];
            const glm::vec3 color(given.r, given.g, given.b);
            return hasLinearColors ? glm::convertLinearToSRGB(color) : color;
        };
        std::vector<NodeId> nodes(mesh.mNumVertices);
        for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex)
            nodes[vertex] = addVertex(mesh.mVertices[vertex], colorOf(vertex));
        for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces))
            for (unsigned corner = 0; corner < face.mNumIndices; ++corner)
                addEdge(nodes[face.mIndices[corner]], nodes[face.mIndices[(corner + 1) % face.mNumIndices]]);
    }

private:
    NodeId addVertex(const aiVector3D& vertex, const std::optional<glm::vec3>& color) {
        source_.reach(source_.end());
        const glm::vec3 position = toGlm(vertex, source_);
        const NodeId node{places_.intern(bytesOf(position))};
        if (indexOf(node) < builder_.nodeCount()) return node;
        builder_.placement.place(builder_.node(std::to_string(indexOf(node))), position);
        if (color)
            builder_.nodeAttributes.addText(node, colorAttribute,
                                            hexColor(255 * color->r, 255 * color->g, 255 * color->b));
        return node;
    }

    void addEdge(NodeId a, NodeId b) {
        const Edge edge{std::min(a, b), std::max(a, b)};
        if (a != b && edges_.intern(bytesOf(edge)) == builder_.edges().size()) builder_.addEdge(a, b);
    }

    Source& source_;
    GraphBuilder& builder_;
    StringTable places_;
    StringTable edges_;
};

void fitUnitSphere(TriangleMesh& shape, const Source& source) {
    glm::dvec3 low = shape.positions.front();
    glm::dvec3 high = low;
    for (const glm::dvec3 position : shape.positions) {
        low = glm::min(low, position);
        high = glm::max(high, position);
    }
    const glm::dvec3 centre = (low + high) / 2.0;
    double radius = 0;
    for (const glm::dvec3 position : shape.positions)
        radius = std::max(radius, glm::distance(position, centre));
    if (radius == 0) source.fail("all its vertices are at one place; choose a model with a surface");
    for (glm::vec3& position : shape.positions) position = (glm::dvec3(position) - centre) / radius;
}

void appendTriangles(TriangleMesh& shape, const aiMesh& mesh, const Source& source) {
    const auto first = static_cast<std::uint32_t>(shape.positions.size());
    for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
        shape.positions.push_back(toGlm(mesh.mVertices[vertex], source));
        const aiVector3D given = mesh.HasNormals() ? mesh.mNormals[vertex] : aiVector3D();
        const glm::vec3 normal = glm::normalize(glm::vec3(given.x, given.y, given.z));
        shape.normals.push_back(std::isfinite(normal.x + normal.y + normal.z) ? normal : glm::vec3(0, 1, 0));
    }
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces))
        for (const unsigned index : std::span(face.mIndices, 3)) shape.indices.push_back(first + index);
}

}  // namespace

void readMesh(Source& source, GraphBuilder& builder) {
    builder.directed = false;
    MeshWelder welder(source, builder);
    const std::string kind(meshKind(source));
    if (const auto wireframe = kind == "ply" && contains(source.text().substr(0, 1 << 16), "element edge")
                                   ? readPly(source)
                                   : std::nullopt) {
        welder.add(*wireframe);
        return;
    }
    Assimp::Importer importer;
    for (const aiMesh* mesh : importMeshes(importer, source, 0))
        welder.add(*mesh, isOneOf(kind, {"gltf", "glb"}));
}

}  // namespace formats

TriangleMesh readNodeShape(const std::filesystem::path& path) {
    using namespace formats;
    Progress progress;
    const ReadOptions options;
    Source source(loadBytes(path, progress), displayName(path), options, progress);
    unpack(source);
    Assimp::Importer importer;
    importer.SetPropertyFloat(AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, 50);
    constexpr unsigned steps = aiProcess_Triangulate | aiProcess_SortByPType | aiProcess_GenSmoothNormals |
                               aiProcess_JoinIdenticalVertices;
    TriangleMesh shape;
    for (const aiMesh* mesh : importMeshes(importer, source, steps))
        if ((mesh->mPrimitiveTypes & ~aiPrimitiveType_NGONEncodingFlag) == aiPrimitiveType_TRIANGLE)
            appendTriangles(shape, *mesh, source);
    if (shape.indices.empty()) source.fail("has no triangles; choose a model with a surface");
    fitUnitSphere(shape, source);
    return shape;
}

}  // namespace orrery
