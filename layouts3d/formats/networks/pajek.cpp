#include <algorithm>
#include <array>
#include <charconv>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/builder/directions.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/text/color.hpp"

namespace orrery::formats {
namespace {

/// RGB(1,0.8,0) and CMYK(0,0.2,1,0) have channels from 0 to 1, and RGBFFCC00 and CMYK0033FF00 in hexadecimal.
std::string pajekColor(std::string_view text) {
    std::string_view rest = text;
    const bool isCmyk = accept(rest, "CMYK");
    if (!isCmyk && !accept(rest, "RGB")) return std::string(text);
    const bool isHexadecimal = !accept(rest, "(");
    std::array<double, 4> channels{};
    for (double& channel : channels) {
        const std::string_view digits =
            isHexadecimal ? rest.substr(0, 2) : rest.substr(0, rest.find_first_of(",)"));
        rest.remove_prefix(std::min(digits.size() + !isHexadecimal, rest.size()));
        int byte = 0;
        if (isHexadecimal) std::from_chars(digits.begin(), digits.end(), byte, 16);
        channel = isHexadecimal ? byte / 255.0 : parseNumber(trim(digits)).value_or(0);
    }
    // Other programs write channels up to 255.
    const double scale = std::ranges::max(channels) > 1 ? 1 : 255;
    const auto level = [&](double channel) {
        return scale * (isCmyk ? (1 - channel) * (1 - channels[3]) : channel);
    };
    return hexColor(level(channels[0]), level(channels[1]), level(channels[2]));
}

class PajekReader {
public:
    PajekReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), rest_(source.text()) {}

    void readNetwork() {
        builder_.placement.yPointsDown = true;
        for (nextLine(); !line_.empty();) readSection();
        if (!hasVertices_) source_.fail("has no *Vertices line; there is no graph to read");
        builder_.directed = directions_.settle(false, source_);
    }

    /// A .clu or .vec file: a value for each node of a network that has been read.
    void readValuesAlone() {
        nextLine();
        if (!startsWithIgnoringCase(line_, "*vertices")) nextLine();
        const bool isVector = source_.extension() == "vec";
        readValues(isVector ? "vector" : "partition", !isVector);
    }

private:
    void nextLine() {
        rest_ = skipCommentLines(rest_, "%#");
        place_ = rest_.begin();
        source_.reach(place_);
        line_ = trim(takeLine(rest_));
    }

    /// Moves on, and tells whether the section goes on too.
    bool nextRow() {
        nextLine();
        return !line_.empty() && line_.front() != '*';
    }

    std::string_view takeToken() {
        line_ = trim(line_);
        if (!line_.starts_with('"')) return takeWord(line_);
        // A quote ends the label only before a blank, since labels hold unescaped quotes.
        std::size_t closing = 0;
        do {
            closing = line_.find('"', closing + 1);
            if (closing == std::string_view::npos) {
                source_.noticeRepeated(place_,
                                       "a quote is not closed, so the label runs to the end of the line");
                return std::exchange(line_, {}).substr(1);
            }
        } while (closing + 1 < line_.size() && !isBlank(line_[closing + 1]));
        const std::string_view token = line_.substr(1, closing - 1);
        line_.remove_prefix(closing + 1);
        return token;
    }

    std::optional<double> takeNumber() {
        std::string_view rest = line_;
        const std::string_view word = takeWord(rest);
        const auto number =
            contains(word, ",") ? parseLocalNumber(word, DecimalMark::Comma) : parseNumber(word);
        if (number) line_ = rest;
        return number;
    }

    NodeId nodeNumbered(std::string_view token) const {
        if (token.empty())
            source_.fail(place_, "an edge with an empty target; fill it in or remove the line");
        const auto number = parseCount(token);
        if (!number || *number < firstNumber_ || *number - firstNumber_ >= builder_.nodeCount())
            source_.fail(place_,
                         fmt::format("there is no vertex {}; *Vertices announces {}, numbered from {}",
                                     excerpt(token), builder_.nodeCount(), firstNumber_));
        return NodeId{static_cast<std::uint32_t>(*number - firstNumber_)};
    }

    void readSection() {
        if (line_.front() != '*')
            source_.fail(place_, fmt::format("expected a section such as *Vertices, not {}", excerpt(line_)));
        line_.remove_prefix(1);
        const std::string_view name = takeWord(line_);
        const bool isPartition = isOneOf(name, {"partition"});
        if (isOneOf(name, {"network", "vertices"}) && hasVertices_) {
            source_.notice("holds several networks; read the first");
            while (!line_.empty() || !rest_.empty()) nextLine();
        } else if (isOneOf(name, {"vertices"})) {
            readVertices();
        } else if (isOneOf(name, {"arcs", "edges", "arcslist", "edgeslist", "matrix"})) {
            readLinks(lowercase(name));
        } else if (hasVertices_ && (isPartition || isOneOf(name, {"vector"}))) {
            const std::string title(trim(line_).empty() ? lowercase(name) : trim(line_));
            nextLine();
            readValues(title, isPartition);
        } else {
            if (!isOneOf(name, {"network"}))
                source_.noticeRepeated(place_, "skipped a section that is not part of the network");
            // Such a section may count its own values with a *Vertices line.
            while (nextRow() || (hasVertices_ && startsWithIgnoringCase(line_, "*vertices"))) continue;
        }
    }

    void readVertices() {
        hasVertices_ = true;
        const char* const place = place_;
        const auto count = parseCount(takeWord(line_));
        if (!count) source_.fail(place, "*Vertices lacks the number of vertices; add it");
        firstModeSize_ = parseCount(takeWord(line_)).value_or(0);
        if (firstModeSize_ > *count)
            source_.fail(place, "the first mode has more vertices than the network; correct the numbers");
        bool hasRow = nextRow();
        if (std::string_view row = line_; hasRow && takeWord(row) == "0") firstNumber_ = 0;
        builder_.addNumberedNodes(firstNumber_, *count, place);
        for (std::uint32_t index = 0; firstModeSize_ > 0 && index < *count; ++index)
            builder_.nodeAttributes.addNumber(NodeId{index}, "mode", index < firstModeSize_ ? 1 : 2);
        std::uint64_t listed = 0;
        for (; hasRow; hasRow = nextRow(), ++listed) readVertex();
        if (line_.empty() && listed < *count) source_.failCutOff("its *Arcs or *Edges");
    }

    void readVertex() {
        const NodeId node = nodeNumbered(takeWord(line_));
        if (const std::string_view label = trim(takeToken()); !label.empty()) builder_.setLabel(node, label);
        const auto x = takeNumber();
        const auto y = takeNumber();
        // Pajek's space is the unit cube, with flat drawings half way up.
        if (x && y) builder_.placement.place(node, {*x, *y, takeNumber().value_or(0.5) - 0.5});
        if (std::string_view rest = line_;
            isOneOf(takeWord(rest),
                    {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}))
            line_ = rest;
        readParameters(node, builder_.nodeAttributes, "ic");
    }

    template <Id Row>
    void readParameters(Row row, AttributeBuilder<Row>& attributes, std::string_view colorKey) {
        while (!trim(line_).empty()) {
            if (trim(line_).starts_with('[')) {
                takeUntil(line_, '[');
                attributes.addText(row, "time", takeUntil(line_, ']'));
                continue;
            }
            const std::string_view key = takeToken();
            const std::string_view value = takeToken();
            if (value.empty())
                source_.noticeRepeated(
                    place_, "skipped a word at the end of a line; a label with spaces needs quotes");
            if (key == colorKey) {
                attributes.addUntyped(row, colorAttribute, pajekColor(value));
            } else {
                attributes.addUntyped(row, key == "l" ? "label" : key, value);
            }
        }
    }

    void readLinks(const std::string& section) {
        if (!hasVertices_)
            source_.fail(place_, "edges come before *Vertices; add that line with the number of vertices");
        relation_ = {};
        if (contains(line_, ":")) {
            takeUntil(line_, ':');
            relation_ = takeWord(line_);
            if (!trim(line_).empty()) relation_ = takeToken();
        }
        isDirected_ = section.starts_with("arcs") || (section == "matrix" && firstModeSize_ == 0);
        section == "matrix" ? readMatrix() : readEdgeRows(section.ends_with("list"));
    }

    void readEdgeRows(bool areLists) {
        while (nextRow()) {
            std::string_view first = takeWord(line_);
            const std::string_view ownRelation =
                first.ends_with(':') ? std::exchange(first, takeWord(line_)) : "";
            const NodeId from = nodeNumbered(first);
            if (areLists) {
                for (auto to = takeWord(line_); !to.empty(); to = takeWord(line_))
                    addEdge(from, nodeNumbered(to.substr(to.starts_with('-') ? 1 : 0)));
                continue;
            }
            const EdgeId edge = addEdge(from, nodeNumbered(takeWord(line_)));
            if (!ownRelation.empty())
                builder_.edgeAttributes.addText(edge, "relation",
                                                ownRelation.substr(0, ownRelation.size() - 1));
            if (const auto weight = takeNumber())
                builder_.edgeAttributes.addNumber(edge, weightAttribute, *weight);
            readParameters(edge, builder_.edgeAttributes, "c");
        }
    }

    EdgeId addEdge(NodeId from, NodeId to) {
        directions_.count(isDirected_);
        const EdgeId edge = builder_.addEdge(from, to);
        if (!relation_.empty()) builder_.edgeAttributes.addText(edge, "relation", relation_);
        return edge;
    }

    /// Calls `use(index, number)` for exactly `count` numbers, however they are spread over lines.
    template <class Use>
    void readNumbers(std::uint64_t count, Use use) {
        std::uint64_t index = 0;
        while (nextRow()) {
            for (auto number = takeNumber(); number && index < count;
                 number = index < count ? takeNumber() : std::nullopt)
                use(index++, *number);
            if (!trim(line_).empty())
                source_.fail(place_, fmt::format("expected {} and no more, but found {}",
                                                 counted(count, "number"), excerpt(trim(line_))));
        }
        if (index < count)
            source_.fail(place_, fmt::format("the section ends after {} of its {} numbers; add the rest",
                                             index, count));
    }

    void readMatrix() {
        const std::uint64_t columns = builder_.nodeCount() - firstModeSize_;
        readNumbers((firstModeSize_ > 0 ? firstModeSize_ : columns) * columns,
                    [&](std::uint64_t index, double weight) {
                        if (weight == 0) return;
                        const EdgeId edge = addEdge(static_cast<NodeId>(index / columns),
                                                    static_cast<NodeId>(firstModeSize_ + index % columns));
                        builder_.edgeAttributes.addNumber(edge, weightAttribute, weight);
                    });
    }

    /// The first partition also gives the clusters.
    void readValues(const std::string& name, bool isPartition) {
        takeWord(line_);
        if (parseCount(takeWord(line_)) != builder_.nodeCount()) {
            source_.noticeRepeated(place_, "skipped values that are for another number of vertices");
            while (nextRow()) continue;
            return;
        }
        const bool makesClusters = isPartition && !std::exchange(hasClusters_, true);
        if (makesClusters) builder_.dropClusters();
        StringTable classes;
        std::vector<ClusterId> clusters;
        readNumbers(builder_.nodeCount(), [&](std::uint64_t index, double value) {
            builder_.nodeAttributes.addNumber(static_cast<NodeId>(index), name, value);
            if (!makesClusters) return;
            const std::uint32_t number = classes.intern(fmt::format("{}", value));
            if (number == clusters.size()) clusters.push_back(builder_.addCluster(classes[number]));
            builder_.putInCluster(static_cast<NodeId>(index), clusters[number]);
        });
    }

    Source& source_;
    GraphBuilder& builder_;
    std::string_view rest_;
    std::string_view line_;  ///< What is left of the current line.
    const char* place_ = nullptr;
    bool hasVertices_ = false;
    bool hasClusters_ = false;
    std::uint64_t firstNumber_ = 1;
    std::uint64_t firstModeSize_ = 0;  ///< 0 unless the network has two modes.
    bool isDirected_ = false;
    std::string_view relation_;
    Directions directions_;
};

}  // namespace

bool looksLikePajek(const Source& source) {
    std::string_view text = skipCommentLines(source.text(), "%#");
    if (!text.starts_with('*')) return false;
    text.remove_prefix(1);
    return isOneOf(takeWord(text), {"vertices", "network", "partition", "vector", "arcs", "edges"});
}

void readPajek(Source& source, GraphBuilder& builder) {
    PajekReader(source, builder).readNetwork();
}

void readPajekValues(Source& source, GraphBuilder& builder) {
    PajekReader(source, builder).readValuesAlone();
}

}  // namespace orrery::formats
