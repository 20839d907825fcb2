#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/text/scan.hpp"
#include "layouts3d/formats/trees/newick_text.hpp"
#include "layouts3d/formats/writers/writers.hpp"
#include "layouts3d/trees/branch_lengths.hpp"

namespace orrery::formats {
namespace {

/// Readers turn a bare underscore into a space, so that needs quotes too.
std::string newickName(std::string_view label) {
    const auto isPlain = [](unsigned char letter) {
        return letter > ' ' &&
               std::string_view("()[]{}':;,_\"=\\").find(static_cast<char>(letter)) == std::string_view::npos;
    };
    if (std::ranges::all_of(label, isPlain)) return std::string(label);
    std::string quoted = "'";
    for (const char letter : printable(std::string(label))) quoted.append(letter == '\'' ? 2 : 1, letter);
    return quoted += '\'';
}

bool passesForSupport(std::string_view label) {
    for (std::string_view values = takeUntil(label, ':'); !values.empty();)
        if (parseNumber(takeUntil(values, '/'))) return true;
    return false;
}

class NewickWriter {
public:
    NewickWriter(const Graph& graph, TextOutput& out)
        : graph_(graph),
          tree_(findHierarchy(graph)),
          lengths_(branchValues(graph, tree_, lengthAttributeOf(graph).value_or("length"))),
          supports_(branchValues(graph, tree_, "support")),
          out_(out) {}

    /// Several roots hang from one that has no name.
    void write() {
        const bool isForest = tree_.roots().size() != 1;
        if (isForest) out_.write("(");
        std::vector<std::pair<NodeId, std::span<const NodeId>>> open{{noNode, tree_.roots()}};
        for (bool isFirst = true; open.size() > 1 || !open.back().second.empty();) {
            auto& [parent, left] = open.back();
            if (left.empty()) {
                out_.write(")");
                describe(parent);
                open.pop_back();
                continue;
            }
            const NodeId node = left.front();
            left = left.subspan(1);
            if (!isFirst) out_.write(",");
            isFirst = tree_.size[node] > 1;
            if (isFirst) {
                out_.write("(");
                open.emplace_back(node, tree_.children(node));
            } else {
                describe(node);
            }
        }
        out_.write(isForest ? ");\n" : ";\n");
    }

private:
    void describe(NodeId node) {
        const std::string_view label = graph_.label(node);
        const bool isInner = tree_.size[node] > 1;
        out_.write(newickName(label));
        if (isInner && passesForSupport(label)) out_.write(nameMark);
        if (!supports_.empty() && std::isfinite(supports_[node]))
            isInner&& label.empty() ? out_.print("{}", supports_[node])
                                    : out_.print("[&support={}]", supports_[node]);
        if (!lengths_.empty() && std::isfinite(lengths_[node])) out_.print(":{}", lengths_[node]);
    }

    const Graph& graph_;
    Hierarchy tree_;
    NodeVector<double> lengths_;
    NodeVector<double> supports_;
    TextOutput& out_;
};

}  // namespace

void writeNewick(const Export& content, TextOutput& out) {
    Graph graph = content.graph;
    graph.declaredTree = content.tree;
    NewickWriter(graph, out).write();
}

}  // namespace orrery::formats
