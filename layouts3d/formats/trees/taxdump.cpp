#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/text/bytes.hpp"
#include "layouts3d/formats/text/encoding.hpp"

namespace orrery::formats {
namespace {

/// The first fields of a row, each of which ends in a tab and a bar.
template <std::size_t count>
std::array<std::string_view, count> dumpFields(std::string_view line) {
    std::array<std::string_view, count> fields;
    for (std::string_view& field : fields) {
        const std::size_t end = std::min(line.find("\t|"), line.size());
        field = trim(line.substr(0, end));
        line.remove_prefix(std::min(end + 2, line.size()));
    }
    return fields;
}

std::array<std::string_view, 4> firstRowOf(std::string_view text) {
    text = trim(text);
    return dumpFields<4>(takeLine(text));
}

void readTaxa(Source& source, GraphBuilder& builder) {
    ColumnBuilder& ranks = builder.nodeAttributes[builder.nodeAttributes.declare("rank")];
    for (std::string_view rest = source.text(); !(rest = skipCommentLines(rest, "#")).empty();) {
        const char* const place = rest.begin();
        source.reach(place);
        const std::string_view line = trim(takeLine(rest));
        const auto [id, parent, rank] = dumpFields<3>(line);
        if (rest.empty() && !line.ends_with('|') && !source.text().ends_with('\n'))
            source.failCutOff("its last row is complete");
        if (id.empty() || parent.empty())
            source.fail(place,
                        "a row of nodes.dmp starts with a taxon and its parent; complete or remove this one");
        const NodeId node = builder.declareRow(id, place);
        ranks.addText(indexOf(node), rank);
        if (parent == id) {
            builder.declaredTree.roots.push_back(node);
        } else {
            builder.addEdge(builder.node(parent), node);
        }
    }
    builder.noticeUndeclaredNodes();
}

void readTaxonNames(Source& source, GraphBuilder& builder) {
    ColumnBuilder& commonNames = builder.nodeAttributes[builder.nodeAttributes.declare("common_name")];
    for (std::string_view rest = source.text(); !rest.empty();) {
        source.reach(rest.begin());
        const auto [id, name, unique, kind] = dumpFields<4>(takeLine(rest));
        const bool isScientific = kind == "scientific name";
        const auto node = isScientific || kind == "genbank common name" ? builder.find(id) : std::nullopt;
        if (node) isScientific ? builder.setLabel(*node, name) : commonNames.addText(indexOf(*node), name);
    }
}

/// False if there is no such file beside the source.
bool readSibling(Source& source, const std::string& name, void (*read)(Source&, GraphBuilder&),
                 GraphBuilder& builder) {
    auto bytes = source.loadSibling ? source.loadSibling(name) : std::nullopt;
    if (!bytes) return false;
    Source sibling(std::move(*bytes), name, source.options(), source.progress());
    unpack(sibling);
    decodeText(sibling);
    read(sibling, builder);
    source.adoptRemarks(sibling, name + " ");
    return true;
}

}  // namespace

bool looksLikeTaxdump(const Source& source) {
    const std::string_view head = trim(source.text()).substr(0, 64);
    return contains(head, "\t|\t") && parseCount(firstRowOf(head)[0]) &&
           std::ranges::count(firstLines(source.text(), 1).front(), '|') > 1;
}

void readTaxdump(Source& source, GraphBuilder& builder) {
    const auto first = firstRowOf(source.text());
    if (parseCount(first[1]) && !first[2].empty() && !parseCount(first[2])) {
        readTaxa(source, builder);
        // Both files at once would nearly double the memory.
        source.replaceText({});
        if (!readSibling(source, "names.dmp", readTaxonNames, builder))
            source.notice("there is no names.dmp beside it, so the taxa show their numbers");
    } else if (contains(source.text().substr(0, 1 << 16), "\tscientific name\t") &&
               readSibling(source, "nodes.dmp", readTaxa, builder)) {
        readTaxonNames(source, builder);
    } else {
        source.fail("this part of a taxonomy dump has no tree; open nodes.dmp, with names.dmp beside it");
    }
}

}  // namespace orrery::formats
