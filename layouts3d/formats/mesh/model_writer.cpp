#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include <assimp/Exporter.hpp>
#include <assimp/scene.h>
#include <fmt/format.h>
#include <glm/common.hpp>

#include "layouts3d/core/output_file.hpp"
#include "layouts3d/formats/format_table.hpp"
#include "layouts3d/formats/mesh/model_parts.hpp"
#include "layouts3d/formats/mesh/solids.hpp"
#include "layouts3d/formats/source.hpp"

namespace orrery {

using namespace formats;

namespace {

// An aiScene owns everything that it points to, so each allocation is attached to it at once.

aiVector3D toAssimp(const glm::vec3& vector) {
    return {vector.x, vector.y, vector.z};
}

void fillMesh(aiMesh& target, const TriangleMesh& mesh) {
    target.mPrimitiveTypes = aiPrimitiveType_TRIANGLE;
    target.mNumVertices = static_cast<unsigned>(mesh.positions.size());
    target.mVertices = new aiVector3D[target.mNumVertices];
    target.mNormals = new aiVector3D[target.mNumVertices];
    std::ranges::transform(mesh.positions, target.mVertices, toAssimp);
    std::ranges::transform(mesh.normals, target.mNormals, toAssimp);
    target.mNumFaces = static_cast<unsigned>(mesh.indices.size() / 3);
    target.mFaces = new aiFace[target.mNumFaces];
    for (std::size_t face = 0; face < target.mNumFaces; ++face) {
        const auto corners = std::span(mesh.indices).subspan(3 * face, 3);
        target.mFaces[face].mIndices = new unsigned[3]{corners[0], corners[1], corners[2]};
        target.mFaces[face].mNumIndices = 3;
    }
}

void allocate(aiScene& scene, std::size_t meshCount) {
    scene.mRootNode = new aiNode("graph");
    scene.mMeshes = new aiMesh*[meshCount];
    scene.mMaterials = new aiMaterial*[meshCount];
}

/// With a material of its own.
std::pair<aiMesh&, aiMaterial&> addMesh(aiScene& scene) {
    aiMaterial& material = *(scene.mMaterials[scene.mNumMaterials] = new aiMaterial);
    ++scene.mNumMaterials;
    aiMesh& mesh = *(scene.mMeshes[scene.mNumMeshes] = new aiMesh);
    mesh.mMaterialIndex = scene.mNumMeshes++;
    return {mesh, material};
}

void attachMesh(aiNode& node, unsigned mesh) {
    node.mMeshes = new unsigned[1]{mesh};
    node.mNumMeshes = 1;
}

float linearChannel(std::uint8_t srgb) {
    const float value = static_cast<float>(srgb) / 255;
    return value <= 0.04045F ? value / 12.92F : std::pow((value + 0.055F) / 1.055F, 2.4F);
}

aiColor4D toLinear(glm::u8vec3 color) {
    return {linearChannel(color.r), linearChannel(color.g), linearChannel(color.b), 1};
}

/// A hair above the exact value, because Assimp rounds down on the way back to bytes.
aiColor4D toUnit(glm::u8vec3 color) {
    const glm::vec3 unit = glm::min((glm::vec3(color) + 0.01F) / 255.0F, 1.0F);
    return {unit.r, unit.g, unit.b, 1};
}

void fillColors(aiMesh& mesh, const std::vector<glm::u8vec3>& colors, aiColor4D (*convert)(glm::u8vec3)) {
    if (colors.empty()) return;
    mesh.mColors[0] = new aiColor4D[colors.size()];
    std::ranges::transform(colors, mesh.mColors[0], convert);
}

void fillMaterial(aiMaterial& material, const aiString& name, glm::u8vec3 color) {
    const aiColor4D linear = toLinear(color);
    const float metallic = 0;
    const float roughness = 0.5;
    material.AddProperty(&name, AI_MATKEY_NAME);
    material.AddProperty(&linear, 1, AI_MATKEY_BASE_COLOR);
    material.AddProperty(&metallic, 1, AI_MATKEY_METALLIC_FACTOR);
    material.AddProperty(&roughness, 1, AI_MATKEY_ROUGHNESS_FACTOR);
}

/// Assimp holds 1,023 bytes of a name, and needs quadratic time to tell equal names apart.
std::string distinctName(std::string_view name, StringTable& taken) {
    std::size_t length = std::min<std::size_t>(name.size(), 900);
    while (length < name.size() && (name[length] & 0xc0) == 0x80) --length;
    std::string result(name.empty() ? "node" : name.substr(0, length));
    std::ranges::replace(result, '\0', ' ');
    const std::uint32_t number = taken.size();
    while (taken.intern(result) != number) result += fmt::format(" #{}", number);
    return result;
}

/// Nodes of one colour share a mesh, and each keeps its name.
void buildInstanced(aiScene& scene, const Model& source) {
    // Assimp copies all that it has written for each further mesh, so their number has to stay small.
    constexpr std::size_t mostColors = 128;
    const ModelParts model = tessellate(source, mostColors);
    allocate(scene, model.parts.size());
    for (std::size_t index = 0; index < model.parts.size(); ++index) {
        const ModelParts::Part& part = model.parts[index];
        const auto [mesh, material] = addMesh(scene);
        fillMesh(mesh, part.mesh);
        fillColors(mesh, part.vertexColors, toLinear);
        mesh.mName = fmt::format("orrery mesh {}", index);
        fillMaterial(material, aiString(fmt::format("orrery material {}", index)), part.color);
    }
    aiNode& root = *scene.mRootNode;
    root.mChildren = new aiNode*[model.instances.size()];
    StringTable taken;
    taken.intern(root.mName.C_Str());
    for (const ModelParts::Instance& instance : model.instances) {
        root.mChildren[root.mNumChildren] = new aiNode(distinctName(instance.name, taken));
        aiNode& node = *root.mChildren[root.mNumChildren++];
        node.mParent = &root;
        node.mTransformation =
            aiMatrix4x4(toAssimp(instance.scale), aiQuaternion(), toAssimp(instance.centre));
        attachMesh(node, instance.part);
    }
}

void buildMerged(aiScene& scene, const Model& source) {
    const ModelParts model = tessellate(source);
    TriangleMesh merged;
    std::vector<glm::u8vec3> colors;
    for (const ModelParts::Instance& instance : model.instances) {
        const ModelParts::Part& part = model.parts[instance.part];
        appendScaled(merged, part.mesh, instance.centre, instance.scale);
        colors.insert(colors.end(), part.vertexColors.begin(), part.vertexColors.end());
        colors.resize(merged.positions.size(), part.color);
    }
    allocate(scene, 1);
    aiMesh& mesh = addMesh(scene).first;
    fillMesh(mesh, merged);
    fillColors(mesh, colors, toUnit);
    attachMesh(*scene.mRootNode, 0);
}

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::string_view group = bytes.substr(at, 3);
        std::uint32_t bits = 0;
        for (std::size_t byte = 0; byte < 3; ++byte)
            bits = bits << 8 | (byte < group.size() ? static_cast<unsigned char>(group[byte]) : 0);
        for (std::size_t digit = 0; digit < 4; ++digit)
            text += digit <= group.size() ? digits[bits >> (18 - 6 * digit) & 63] : '=';
    }
    return text;
}

/// Assimp's own .gltf needs a second file. This is a GLB's JSON chunk with the binary chunk inside it.
void writeEmbedded(std::string_view glb, OutputFile& file) {
    constexpr std::size_t fileHeader = 12;
    constexpr std::size_t chunkHeader = 8;
    std::uint32_t jsonLength = 0;
    std::memcpy(&jsonLength, &glb[fileHeader], sizeof jsonLength);
    const std::string_view json = glb.substr(fileHeader + chunkHeader, jsonLength);
    constexpr std::string_view opening = R"("buffers":[{)";
    const std::size_t inside = json.find(opening) + opening.size();
    file.write(json.substr(0, inside));
    file.write(R"("uri":"data:application/octet-stream;base64,)");
    file.write(base64(glb.substr(fileHeader + 2 * chunkHeader + jsonLength)));
    file.write("\",");
    file.write(json.substr(inside));
}

/// Assimp 6.0 writes the vertices' colours but leaves them out of the header.
void writeColoredPly(std::string_view bytes, OutputFile& file) {
    const std::string_view aboveFaces = bytes.substr(0, bytes.find("element face"));
    file.write(aboveFaces);
    if (aboveFaces.find("property uchar red") == std::string_view::npos)
        file.write("property uchar red\nproperty uchar green\nproperty uchar blue\nproperty uchar alpha\n");
    file.write(bytes.substr(aboveFaces.size()));
}

}  // namespace

bool isModelPath(const std::filesystem::path& path) {
    return findWriter<ModelWriter>(extensionOf(path)) != nullptr;
}

void writeModel(const std::filesystem::path& path, const Model& model) {
    const std::string extension = extensionOf(path);
    const auto* format = findWriter<ModelWriter>(extension);
    if (!format) {
        std::string known;
        for (const OutputFormat& other : outputFormats())
            if (std::holds_alternative<ModelWriter>(other.writer))
                known.append(known.empty() ? "." : ", .").append(other.extension);
        throw UsageError(
            fmt::format("cannot tell what to write to {}; end its name in one of {}", path.string(), known));
    }
    OutputFile file(path);
    aiScene scene;
    (format->hasInstances ? buildInstanced : buildMerged)(scene, model);
    // Says that triangles share vertices, which keeps Assimp from taking them apart and joining them again.
    scene.mFlags = AI_SCENE_FLAGS_ALLOW_SHARED;

    Assimp::Exporter exporter;
    const aiExportDataBlob* blob = exporter.ExportToBlob(&scene, format->exporter);
    if (!blob) throw Error(fmt::format("cannot write {}: {}", path.string(), exporter.GetErrorString()));
    const std::string_view bytes(static_cast<const char*>(blob->data), blob->size);
    if (extension == "gltf") {
        writeEmbedded(bytes, file);
    } else if (extension == "ply") {
        writeColoredPly(bytes, file);
    } else {
        file.write(bytes);
    }
    file.commit();
}

}  // namespace orrery
