#include "layouts3d/formats/builder/relation_filter.hpp"
#include "layouts3d/formats/packages/packages.hpp"

namespace orrery::formats {
namespace {

void addElement(Json element, std::string_view kind, GraphBuilder& builder) {
    const std::string_view id = element.find({"SPDXID", "spdxId", "@id"}).text();
    if (id.empty()) return;
    const NodeId node = builder.declareRow(id, element.place());
    if (const Json name = element.find({"name", "fileName"})) builder.setLabel(node, name.text());
    builder.nodeAttributes.addText(node, "type", kind);
    if (const Json version = element.find({"versionInfo", "software_packageVersion"}))
        builder.nodeAttributes.addText(node, "version", version.text());
    for (const Json license : {element["licenseDeclared"], element["licenseConcluded"]})
        if (license.isScalar() && license.text() != "NOASSERTION")
            builder.nodeAttributes.addText(node, "license", license.text());
}

/// SPDX can say most things from either end. Those that point at the whole are turned round, with their
/// names.
void addRelationship(Json from, std::string_view type, Json to, RelationFilter& relations,
                     GraphBuilder& builder) {
    if (isOneOf(to.text(), {"NONE", "NOASSERTION"})) return;
    std::string name(type);
    if (type == "DEPENDENCY_OF") name = "DEPENDS_ON";
    if (type == "CONTAINED_BY") name = "CONTAINS";
    if (type == "DESCRIBED_BY") name = "DESCRIBES";
    if (type.ends_with("_DEPENDENCY_OF") || type.ends_with("_TOOL_OF"))
        name = "HAS_" + name.substr(0, name.size() - 3);
    const char* const place = to ? to.place() : from.place();
    if (name != type) std::swap(from, to);
    if (place && relations.admits(name))
        builder.edgeAttributes.addText(builder.addEdge(from.text(), to.text(), place), "relation", name);
}

void readSpdx2(Json root, RelationFilter& relations, GraphBuilder& builder) {
    addElement(root, "document", builder);
    for (const auto& [key, kind] :
         {std::pair("packages", "package"), std::pair("files", "file"), std::pair("snippets", "snippet")})
        for (const Json element : root[key].elements()) addElement(element, kind, builder);
    for (const Json entry : root["relationships"].elements())
        addRelationship(entry["spdxElementId"], entry["relationshipType"].text(), entry["relatedSpdxElement"],
                        relations, builder);
}

void readSpdx3(Json elements, RelationFilter& relations, GraphBuilder& builder) {
    for (const Json element : elements.elements())
        if (std::string_view type = element["type"].text(); accept(type, "software_"))
            addElement(element, lowercase(type), builder);
    for (const Json entry : elements.elements()) {
        const std::string_view type = entry["relationshipType"].text();
        if (type.ends_with("License")) continue;
        for (const Json to : entry["to"].elements())
            addRelationship(entry["from"], type, to, relations, builder);
    }
}

}  // namespace

bool isSpdxJson(Json root) {
    return root["spdxVersion"] || (contains(root["@context"].text(), "spdx.org") && root["@graph"]);
}

void readSpdxJson(Json root, Source& source, GraphBuilder& builder) {
    RelationFilter relations(source);
    root["spdxVersion"] ? readSpdx2(root, relations, builder) : readSpdx3(root["@graph"], relations, builder);
    relations.finish();
    builder.noticeUndeclaredNodes();
}

}  // namespace orrery::formats
