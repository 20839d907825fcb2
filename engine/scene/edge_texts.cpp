#include "engine/scene/edge_texts.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::engine {
namespace {

const Attribute* edgeAttributeCalled(const Graph& graph, std::string_view name) {
    const auto found = std::ranges::find_if(graph.edgeAttributes, [&](const Attribute& attribute) {
        return formats::equalsIgnoringCase(attribute.name, name);
    });
    return found == graph.edgeAttributes.end() ? nullptr : &*found;
}

Values valuesOfEdges(const Attribute& attribute) {
    Values values{.ofEdges = true, .texts = std::get_if<TextColumn>(&attribute.column)};
    if (const auto* numbers = std::get_if<NumberColumn>(&attribute.column))
        values.number = [numbers](std::uint32_t row) { return (*numbers)[row]; };
    return values;
}

/// What the file calls labels, or else the kinds of its edges if there are several.
std::vector<Values> labelsInFile(const Graph& graph) {
    std::vector<Values> columns;
    for (const std::string_view name : {"label", "xlabel"})
        if (const Attribute* attribute = edgeAttributeCalled(graph, name))
            columns.push_back(valuesOfEdges(*attribute));
    if (!columns.empty()) return columns;
    // A table without headings has a second column to spare only if it lies between the ends.
    for (const std::string_view name :
         {"relation", "relationship", "predicate", "interaction", "column 2", "name"}) {
        const Attribute* attribute = edgeAttributeCalled(graph, name);
        const TextColumn* texts = attribute ? std::get_if<TextColumn>(&attribute->column) : nullptr;
        if (!texts) continue;
        if (texts->values.size() > 1) columns.push_back(valuesOfEdges(*attribute));
        // Cytoscape's names only repeat the interaction and the ends.
        break;
    }
    return columns;
}

std::string textIn(const Values& values, std::uint32_t row) {
    if (!values.texts) return std::isnan(values.number(row)) ? "" : values.format(values.number(row));
    const std::uint32_t code = values.texts->codes[row];
    return code == TextColumn::missing ? "" : std::string(formats::trim(values.texts->values[code]));
}

std::string textIn(const Attribute* attribute, EdgeId edge) {
    return attribute ? attribute->text(indexOf(edge)).value_or("") : "";
}

}  // namespace

EdgeTexts::EdgeTexts(const LaidOutGraph& laidOut, const Measure& measure) : laidOut_(&laidOut) {
    const Graph& graph = laidOut.graph();
    if (measure.kind == Measure::Kind::Auto) {
        middle_ = labelsInFile(graph);
        tail_ = edgeAttributeCalled(graph, "taillabel");
        head_ = edgeAttributeCalled(graph, "headlabel");
        return;
    }
    const Measure meant = resolved(laidOut, measure);
    if (const Attribute* own = findAttribute(graph.edgeAttributes, meant.attribute);
        own && meant.kind == Measure::Kind::Attribute) {
        middle_.push_back(valuesOfEdges(*own));
    } else if (std::ranges::count(measuresOf(laidOut), meant) > 0) {
        if (Values values = valuesOf(laidOut, meant); values.ofEdges || laidOut.isTree())
            middle_.push_back(std::move(values));
    }
}

std::string EdgeTexts::middle(EdgeId edge) const {
    for (const Values& values : middle_) {
        std::uint32_t row = indexOf(edge);
        if (!values.ofEdges) {
            const auto [source, target] = laidOut_->graph().edges[edge];
            const NodeId child = laidOut_->tree().parentEdge[target] == edge ? target : source;
            if (laidOut_->tree().parentEdge[child] != edge) continue;
            row = indexOf(child);
        }
        if (std::string text = textIn(values, row); !text.empty()) return text;
    }
    return "";
}

std::string EdgeTexts::tail(EdgeId edge) const {
    return textIn(tail_, edge);
}

std::string EdgeTexts::head(EdgeId edge) const {
    return textIn(head_, edge);
}

}  // namespace orrery::engine
