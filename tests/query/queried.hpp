#pragma once

#include <string>
#include <vector>

#include "layouts3d/query/matching.hpp"

namespace orrery::test {

inline constexpr std::string_view taxa =
    "id,parent,name,rank,legs,common name\n"
    "1,,Life,,,\n"
    "2,1,Viruses,realm,,\n"
    "3,2,Tobacco mosaic virus,species,,\n"
    "4,1,Mammalia,class,,mammals\n"
    "5,4,Felidae,family,,\n"
    "6,5,Felis catus,species,4,cat\n"
    "7,4,Hominidae,family,,\n"
    "8,7,Homininae,subfamily,,\n"
    "9,8,Homo_sapiens,species,2,human\n"
    "10,1,Émile (not sure),species,0,\n";

inline constexpr std::string_view files =
    "5000000\tapp/src/main.py\n2000\tapp/src/main.pyc\n300\tapp/src/a "
    "b.c\n400\tapp/src/a_b.h\n5002700\tapp/src\n"
    "4000000\tapp/data.bin\n10\tapp/setup.py\n9002710\tapp\n";

/// A document with all that queries need.
struct Queried {
    explicit Queried(Document read) : document(std::move(read)), tree(findHierarchy(document.graph)) {}
    Queried(std::string_view text, std::string_view name, const ReadOptions& options = {})
        : Queried(parsed(text, name, options)) {}

    static Document parsed(std::string_view text, std::string_view name, const ReadOptions& options = {}) {
        Progress unwatched;
        return parseDocument(std::string(text), name, options, unwatched);
    }
    static Queried ofFiles() { return {files, "sizes.du", {.format = "du", .sizeUnit = 1}}; }

    QueryScope scope() const { return {document, tree, index}; }

    std::vector<std::string> labelsOf(std::span<const NodeId> nodes) const {
        std::vector<std::string> labels;
        labels.reserve(nodes.size());
        for (const NodeId node : nodes) labels.emplace_back(document.graph.label(node));
        return labels;
    }
    std::vector<std::string> matching(std::string_view query) const {
        Progress unwatched;
        return labelsOf(flaggedNodes(matchQuery(parseQuery(query), scope(), unwatched)));
    }

    Document document;
    Hierarchy tree;
    GraphIndex index{document.graph};
};

}  // namespace orrery::test
