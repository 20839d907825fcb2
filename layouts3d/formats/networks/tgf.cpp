#include "layouts3d/formats/network_readers.hpp"

namespace orrery::formats {

/// Nodes with their labels, a line with only #, and then edges between those nodes.
bool looksLikeTgf(const Source& source) {
    constexpr std::size_t mostBytesSearched = 1 << 24;
    if (source.extension() == "tgf" && !source.text().starts_with('#')) return true;
    const std::size_t divider = source.text().substr(0, mostBytesSearched).find("\n#\n");
    if (divider == std::string_view::npos || source.text().starts_with('#')) return false;
    StringTable ids;
    for (std::string_view nodes = source.text().substr(0, divider); !(nodes = trim(nodes)).empty();) {
        std::string_view line = takeLine(nodes);
        if (const std::uint32_t known = ids.size(); ids.intern(takeWord(line)) < known) return false;
    }
    const auto edges = firstLines(source.text().substr(divider + 3), 20);
    for (std::string_view line : edges)
        if (!ids.find(takeWord(line)) || !ids.find(takeWord(line))) return false;
    return !edges.empty();
}

void readTgf(Source& source, GraphBuilder& builder) {
    bool listsEdges = false;
    for (std::string_view rest = source.text(); !(rest = trim(rest)).empty();) {
        source.reach(rest.begin());
        std::string_view line = takeLine(rest);
        const std::string_view first = takeWord(line);
        if (first == "#") {
            listsEdges = true;
        } else if (listsEdges) {
            const EdgeId edge = builder.addEdge(first, takeWord(line), first.begin());
            builder.edgeAttributes.addUntyped(edge, "label", trim(line));
        } else {
            builder.nodeAttributes.addUntyped(builder.declareNode(first, first.begin()), "label", trim(line));
        }
    }
    if (!listsEdges) source.notice("has no line with only #, so it lists no edges");
    builder.noticeUndeclaredNodes();
}

}  // namespace orrery::formats
