#include "layouts3d/query/listing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/source.hpp"
#include "layouts3d/formats/tables/rows.hpp"
#include "layouts3d/formats/writers/json_string.hpp"
#include "layouts3d/formats/writers/text_output.hpp"
#include "layouts3d/query/lineage.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery {
namespace {

class ListWriter {
public:
    ListWriter(const std::filesystem::path& path, ListFormat format, const NodeList& list,
               const QueryScope& scope)
        : format_(format), list_(list), scope_(scope), out_(path) {
        for (const NodeField& field : fieldsOf(scope))
            if (format != ListFormat::Lines && field.attribute) addColumn(field);
        for (const NodeField& field : list.columns)
            if (field.kind != NodeField::Kind::Label && field.kind != NodeField::Kind::Id) addColumn(field);
    }

    void write() {
        switch (format_) {
            case ListFormat::Lines: writeLines(); break;
            case ListFormat::Csv: writeCsv(); break;
            case ListFormat::Json: writeJson(); break;
        }
        out_.commit();
    }

private:
    struct ListColumn {
        NodeField field;
        std::function<double(NodeId)> numberOf;
    };

    void addColumn(const NodeField& field) {
        const bool isTaken = std::ranges::any_of(
            columns_, [&](const ListColumn& other) { return other.field.name == field.name; });
        if (!isTaken && (field.name != "path" || !list_.hasPaths))
            columns_.push_back({field, field.numbers ? field.numbers() : nullptr});
    }

    /// Empty where the value is missing.
    std::string cellOf(const ListColumn& column, NodeId node) const {
        if (!column.numberOf) return std::string(column.field.textOf(scope_, node));
        const double number = column.numberOf(node);
        if (!std::isfinite(number)) return {};
        return format_ == ListFormat::Lines && column.field.isBytes ? formatQuantity(number, true)
                                                                    : fmt::format("{}", number);
    }

    std::string pathTo(NodeId node) const { return pathOf(scope_.graph(), scope_.tree, node); }

    void writeLines() {
        const Graph& graph = scope_.graph();
        // The labels of files are the ends of their ids.
        const bool hasLabels = !list_.hasPaths && std::ranges::any_of(list_.nodes, [&](NodeId node) {
            return graph.id(node) != graph.label(node) && !hasPathAsId(graph, node);
        });
        for (const NodeId node : list_.nodes) {
            out_.write(printable(list_.hasPaths ? pathTo(node) : std::string(graph.id(node))));
            if (hasLabels) out_.print("\t{}", printable(std::string(graph.label(node))));
            for (const ListColumn& column : columns_) out_.print("\t{}", printable(cellOf(column, node)));
            out_.write("\n");
        }
        for (const std::vector<NodeId>& lineage : list_.lineages)
            for (const char* before = "\n"; const NodeId node : lineage)
                out_.print(
                    "{}{}{}", std::exchange(before, " > "),
                    printable(std::string(graph.label(node).empty() ? graph.id(node) : graph.label(node))),
                    node == lineage.back() ? "\n" : "");
    }

    void writeCsv() {
        out_.write(list_.hasPaths ? "id,label,path" : "id,label");
        for (const ListColumn& column : columns_) out_.print(",{}", formats::writtenCell(column.field.name));
        for (const NodeId node : list_.nodes) {
            out_.print("\n{},{}", formats::writtenCell(scope_.graph().id(node)),
                       formats::writtenCell(scope_.graph().label(node)));
            if (list_.hasPaths) out_.print(",{}", formats::writtenCell(pathTo(node)));
            for (const ListColumn& column : columns_)
                out_.print(",{}", formats::writtenCell(cellOf(column, node)));
        }
        out_.write("\n");
    }

    void writeJsonArray(std::span<const NodeId> nodes) {
        out_.write("[");
        for (const char* before = "\n"; const NodeId node : nodes) {
            out_.print(R"({}{{"id": {}, "label": {})", std::exchange(before, ",\n"),
                       formats::jsonString(scope_.graph().id(node)),
                       formats::jsonString(scope_.graph().label(node)));
            if (list_.hasPaths) out_.print(R"(, "path": {})", formats::jsonString(pathTo(node)));
            for (const ListColumn& column : columns_)
                if (const std::string cell = cellOf(column, node); !cell.empty())
                    out_.print(", {}: {}", formats::jsonString(column.field.name),
                               column.numberOf ? cell : formats::jsonString(cell));
            out_.write("}");
        }
        out_.write("]");
    }

    void writeJson() {
        out_.print(R"({{"count": {}, "nodes": )", list_.count);
        writeJsonArray(list_.nodes);
        for (const char* before = R"(, "lineages": [)"; const std::vector<NodeId>& lineage : list_.lineages) {
            out_.write(std::exchange(before, ", "));
            writeJsonArray(lineage);
        }
        out_.write(list_.lineages.empty() ? "}\n" : "]}\n");
    }

    ListFormat format_;
    const NodeList& list_;
    const QueryScope& scope_;
    std::vector<ListColumn> columns_;
    formats::TextOutput out_;
};

}  // namespace

ListFormat listFormatOf(const std::filesystem::path& path) {
    const std::string extension = formats::extensionOf(path);
    if (extension == "json") return ListFormat::Json;
    return extension == "csv" ? ListFormat::Csv : ListFormat::Lines;
}

void writeNodeList(const std::filesystem::path& path, ListFormat format, const NodeList& list,
                   const QueryScope& scope) {
    ListWriter(path, format, list, scope).write();
}

}  // namespace orrery
