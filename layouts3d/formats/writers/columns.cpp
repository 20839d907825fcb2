#include "layouts3d/formats/writers/columns.hpp"

#include <utility>

#include "layouts3d/formats/builder/cluster_columns.hpp"

namespace orrery::formats {
namespace {

void addAttributes(Columns& columns, const Attributes& attributes, const Naming& naming) {
    StringTable taken;
    for (const std::string_view word : naming.reserved) taken.intern(lowercase(word));
    for (const Column& column : columns) taken.intern(column.name);
    for (const Attribute& attribute : attributes) {
        std::string name = naming.spell ? naming.spell(attribute.name) : attribute.name;
        while (name.empty() || taken.find(lowercase(name))) name += '_';
        taken.intern(lowercase(name));
        columns.push_back({std::move(name), std::holds_alternative<NumberColumn>(attribute.column),
                           [&attribute](std::uint32_t row) { return attribute.text(row); }});
    }
}

void addGeometry(Columns& columns, const Drawing& drawing) {
    for (int axis = 0; axis < 3; ++axis)
        columns.push_back({std::string(1, "xyz"[axis]), true, [&drawing, axis](std::uint32_t row) {
                               return fmt::format("{}", drawing.positions[NodeId{row}][axis]);
                           }});
    columns.push_back({"radius", true, [&drawing](std::uint32_t row) {
                           return fmt::format("{}", drawing.radii[NodeId{row}]);
                       }});
}

}  // namespace

Columns nodeColumns(const Export& content, Geometry geometry, const Naming& naming) {
    const Graph& graph = content.graph;
    Columns columns;
    if (geometry == Geometry::AsColumns) {
        columns.push_back(
            {"label", false, [&graph](std::uint32_t row) { return std::string(graph.label(NodeId{row})); }});
        if (content.drawing) addGeometry(columns, *content.drawing);
    }
    if (!isOneOf("cluster", naming.reserved))
        for (const Attribute& names : clusterColumns(graph.clusters))
            columns.push_back({names.name, false, [names](std::uint32_t row) { return names.text(row); }});
    addAttributes(columns, graph.nodeAttributes, naming);
    return columns;
}

Columns edgeColumns(const Export& content, Geometry geometry, const Naming& naming) {
    Columns columns;
    if (geometry == Geometry::AsColumns && content.drawing && !content.drawing->bends.points.empty())
        columns.push_back({"bends", false, [&bends = content.drawing->bends](std::uint32_t row) {
                               std::string text;
                               for (const glm::dvec3& bend : bends[EdgeId{row}])
                                   text += fmt::format("{}{},{},{}", text.empty() ? "" : " ", bend.x, bend.y,
                                                       bend.z);
                               return text.empty() ? std::nullopt : std::optional(text);
                           }});
    addAttributes(columns, content.graph.edgeAttributes, naming);
    return columns;
}

}  // namespace orrery::formats
