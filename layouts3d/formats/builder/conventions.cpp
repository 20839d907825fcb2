#include "layouts3d/formats/builder/conventions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/formats/text/color.hpp"

namespace orrery::formats {
namespace {

/// The attribute with the first of `names` that one of this column type has.
template <class Column>
Attribute* findFirst(Attributes& attributes, Words names) {
    for (const std::string_view name : names)
        for (Attribute& attribute : attributes)
            if (equalsIgnoringCase(attribute.name, name) && std::holds_alternative<Column>(attribute.column))
                return &attribute;
    return nullptr;
}

const NumberColumn* findNumbers(Attributes& attributes, Words names) {
    const Attribute* found = findFirst<NumberColumn>(attributes, names);
    return found ? &std::get<NumberColumn>(found->column) : nullptr;
}

bool isEmpty(const Attribute& attribute) {
    if (const auto* texts = std::get_if<TextColumn>(&attribute.column)) return texts->values.empty();
    return std::ranges::all_of(std::get<NumberColumn>(attribute.column),
                               [](double v) { return std::isnan(v); });
}

void adoptLabels(Attributes& attributes, GraphBuilder& builder) {
    const Attribute* found = findFirst<TextColumn>(attributes, {"label", "name", "base_name"});
    if (!found) return;
    const auto& labels = std::get<TextColumn>(found->column);
    for (const NodeId node : IdRange<NodeId>(builder.nodeCount())) {
        const std::uint32_t code = labels.codes[indexOf(node)];
        if (code != TextColumn::missing && !trim(labels.values[code]).empty())
            builder.setLabel(node, trim(labels.values[code]));
    }
    attributes.erase(attributes.begin() + (found - attributes.data()));
}

void adoptWeights(Attributes& attributes, Source& source) {
    if (const Attribute* text = findFirst<TextColumn>(attributes, {weightAttribute})) {
        const StringPool& values = std::get<TextColumn>(text->column).values;
        std::uint32_t culprit = 0;
        while (culprit + 1 < values.size() && isNumberInAnyLocale(values[culprit])) ++culprit;
        source.notice(
            fmt::format("kept the weights as text, because not all are numbers of one style, such as {}",
                        excerpt(values[culprit])));
    }
    if (findAttribute(attributes, weightAttribute)) return;
    if (Attribute* found = findFirst<NumberColumn>(attributes, {"weight", "value", "count", "strength"}))
        found->name = weightAttribute;
}

void adoptColorChannels(Attributes& attributes) {
    const NumberColumn* red = findNumbers(attributes, {"r"});
    const NumberColumn* green = findNumbers(attributes, {"g"});
    const NumberColumn* blue = findNumbers(attributes, {"b"});
    if (!red || !green || !blue || findAttribute(attributes, colorAttribute)) return;
    ColumnBuilder colors;
    const auto rowCount = static_cast<std::uint32_t>(red->size());
    for (std::uint32_t row = 0; row < rowCount; ++row)
        if (!std::isnan((*red)[row] + (*green)[row] + (*blue)[row]))
            colors.addText(row, hexColor((*red)[row], (*green)[row], (*blue)[row]));
    attributes.push_back({std::string(colorAttribute), colors.texts(rowCount)});
}

/// A column in which most values are not colours, such as the colours of wines, stays as it is.
void adoptColors(Attributes& attributes) {
    adoptColorChannels(attributes);
    Attribute* found = findFirst<TextColumn>(attributes, {"color", "colour", "fill"});
    if (!found) return;
    auto& column = std::get<TextColumn>(found->column);
    StringTable colors;
    std::vector<std::uint32_t> recoded;
    std::size_t understood = 0;
    for (std::uint32_t code = 0; code < column.values.size(); ++code) {
        const auto color = parseColor(column.values[code]);
        understood += color.has_value();
        recoded.push_back(colors.intern(color ? *color : column.values[code]));
    }
    if (2 * understood <= recoded.size()) return;
    for (std::uint32_t& code : column.codes)
        if (code != TextColumn::missing) code = recoded[code];
    column.values = std::move(colors).release();
    if (!findAttribute(attributes, colorAttribute)) found->name = colorAttribute;
}

void adoptPositions(Attributes& attributes, GraphBuilder& builder) {
    const NumberColumn* x = findNumbers(attributes, {"x"});
    const NumberColumn* y = findNumbers(attributes, {"y"});
    const NumberColumn* z = findNumbers(attributes, {"z"});
    const NumberColumn* radius = findNumbers(attributes, {"radius"});
    // Gephi's "size" is a radius, and comes with its colour channels. Anyone else's could be anything.
    if (!radius && findNumbers(attributes, {"r"})) radius = findNumbers(attributes, {"size"});
    if (!x || !y || !builder.placement.empty()) return;
    for (std::uint32_t row = 0; row < builder.nodeCount(); ++row) {
        builder.placement.place(NodeId{row},
                                {(*x)[row], (*y)[row], z && !std::isnan((*z)[row]) ? (*z)[row] : 0});
        if (radius && !std::isnan((*radius)[row])) builder.placement.setRadius(NodeId{row}, (*radius)[row]);
    }
}

void adoptBends(Attributes& attributes, GraphBuilder& builder) {
    const Attribute* found = findFirst<TextColumn>(attributes, {"bends"});
    if (!found || builder.placement.empty()) return;
    const auto& column = std::get<TextColumn>(found->column);
    for (std::uint32_t row = 0; row < column.codes.size(); ++row) {
        std::string_view rest =
            column.codes[row] == TextColumn::missing ? "" : column.values[column.codes[row]];
        while (const auto point = parsePoint(takeWord(rest))) builder.placement.addBend(EdgeId{row}, *point);
    }
}

}  // namespace

void applyConventions(Graph& graph, GraphBuilder& builder, Source& source) {
    for (Attributes* attributes : {&graph.nodeAttributes, &graph.edgeAttributes}) {
        std::erase_if(*attributes, isEmpty);
        adoptColors(*attributes);
    }
    adoptLabels(graph.nodeAttributes, builder);
    adoptPositions(graph.nodeAttributes, builder);
    adoptBends(graph.edgeAttributes, builder);
    adoptWeights(graph.edgeAttributes, source);
}

void dropGeometryAttributes(Graph& graph, const Drawing& drawing) {
    if (!drawing.bends.points.empty())
        std::erase_if(graph.edgeAttributes,
                      [](const Attribute& attribute) { return attribute.name == "bends"; });
    if (!findNumbers(graph.nodeAttributes, {"x"}) || !findNumbers(graph.nodeAttributes, {"y"})) return;
    std::erase_if(graph.nodeAttributes, [](const Attribute& attribute) {
        return isOneOf(attribute.name, {"x", "y", "z", "radius"}) &&
               std::holds_alternative<NumberColumn>(attribute.column);
    });
}

}  // namespace orrery::formats
