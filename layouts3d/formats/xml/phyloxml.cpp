#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/text/color.hpp"
#include "layouts3d/formats/text/markup.hpp"
#include "layouts3d/formats/trees/newick_text.hpp"
#include "layouts3d/formats/xml/xml.hpp"

namespace orrery::formats {
namespace {

/// The names of the phylogenies, or their numbers.
class PhylogenyLister final : public XmlHandler {
public:
    std::vector<std::string> names;

    bool open(const XmlTag& tag) override {
        if (tag.name == "phylogeny") names.push_back(std::to_string(names.size() + 1));
        return isOneOf(tag.name, {"phyloxml", "phylogeny", "name"});
    }
    void close(std::string_view name, std::string_view text) override {
        if (name == "name" && !names.empty() && !trim(text).empty()) names.back() = trim(text);
    }
};

struct CladeField {
    std::string_view parent;
    std::string_view element;
    std::string_view attribute;
};

/// The first few give a clade its name, the earlier the better.
constexpr std::size_t namingFields = 5;
constexpr auto cladeFields = std::to_array<CladeField>({
    {"clade", "name", ""},
    {"taxonomy", "scientific_name", "scientific_name"},
    {"taxonomy", "common_name", "common_name"},
    {"taxonomy", "code", "code"},
    {"sequence", "name", "sequence"},
    {"clade", "branch_length", "length"},
    {"taxonomy", "rank", "rank"},
    {"taxonomy", "id", "taxon_id"},
    {"sequence", "accession", "accession"},
    {"sequence", "symbol", "symbol"},
    {"events", "type", "event"},
    {"events", "duplications", "duplications"},
    {"events", "speciations", "speciations"},
    {"events", "losses", "losses"},
    {"date", "value", "date"},
    {"distribution", "desc", "distribution"},
});

/// A clade's name may follow its children, so nodes are numbered as they open and added at the end.
class PhyloXmlReader final : public XmlHandler {
public:
    PhyloXmlReader(std::size_t wanted, GraphBuilder& builder) : wanted_(wanted), builder_(builder) {
        names_.add("");
    }

    bool open(const XmlTag& tag) override {
        if (tag.name == "phylogeny" && seen_++ != wanted_) return false;
        if (tag.name == "clade") openClade(tag);
        if (tag.name == "property") key_ = tag["ref"].substr(tag["ref"].rfind(':') + 1);
        elements_.emplace_back(tag.name);
        return true;
    }

    void close(std::string_view name, std::string_view text) override {
        elements_.pop_back();
        if (clades_.empty() || elements_.empty()) return;
        if (name == "clade") {
            clades_.pop_back();
        } else {
            readField(elements_.back(), name, trim(text), clades_.back());
        }
    }

    void finish() {
        for (const std::uint32_t name : nameOf_) builder_.addNamedNode(names_[name]);
    }

private:
    struct Clade {
        NodeId node;
        std::size_t namedBy = namingFields;
        std::size_t confidences = 0;
    };

    void openClade(const XmlTag& tag) {
        const NodeId node{static_cast<std::uint32_t>(nameOf_.size())};
        nameOf_.push_back(0);
        if (clades_.empty()) {
            builder_.declaredTree.roots.push_back(node);
        } else {
            builder_.addEdge(clades_.back().node, node);
        }
        if (const auto length = tag.number("branch_length"))
            builder_.nodeAttributes.addNumber(node, "length", *length);
        clades_.push_back({node});
    }

    void readField(std::string_view parent, std::string_view name, std::string_view text, Clade& clade) {
        AttributeBuilder<NodeId>& attributes = builder_.nodeAttributes;
        if (parent == "color")
            color_.at(name == "red" ? 0 : 1 + (name != "green") + (name == "alpha")) =
                parseNumber(text).value_or(0);
        if (parent == "clade" && name == "color")
            attributes.addText(clade.node, colorAttribute, hexColor(color_[0], color_[1], color_[2]));
        if (parent == "clade" && name == "property") attributes.addUntyped(clade.node, key_, text);
        if (parent == "clade" && name == "confidence") {
            const std::size_t number = ++clade.confidences;
            attributes.addUntyped(clade.node, number == 1 ? "support" : fmt::format("support_{}", number),
                                  text);
        }
        const auto* const field = std::ranges::find_if(cladeFields, [&](const CladeField& known) {
            return known.element == name && known.parent == parent;
        });
        if (field == cladeFields.end() || text.empty()) return;
        if (!field->attribute.empty()) attributes.addUntyped(clade.node, field->attribute, text);
        if (const auto position = static_cast<std::size_t>(field - cladeFields.begin());
            position < clade.namedBy) {
            clade.namedBy = position;
            nameOf_[clade.node] = names_.add(oneLine(text));
        }
    }

    std::size_t wanted_;
    std::size_t seen_ = 0;
    GraphBuilder& builder_;
    std::vector<std::string> elements_;
    std::vector<Clade> clades_;
    StringPool names_;
    NodeVector<std::uint32_t> nameOf_;
    std::string key_;
    std::array<double, 4> color_{};
};

}  // namespace

bool looksLikePhyloXml(const Source& source) {
    return isOneOf(xmlRootName(source.text()), {"phyloxml"});
}

void readPhyloXml(Source& source, GraphBuilder& builder) {
    PhylogenyLister lister;
    parseXml(source, lister);
    PhyloXmlReader reader(chooseTree(lister.names, source), builder);
    parseXml(source, reader);
    reader.finish();
    if (builder.nodeCount() == 0) source.fail("has no <clade> element; there is no graph to read");
}

}  // namespace orrery::formats
