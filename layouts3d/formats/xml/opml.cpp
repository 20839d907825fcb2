#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/text/markup.hpp"
#include "layouts3d/formats/trees/indented_tree.hpp"
#include "layouts3d/formats/xml/xml.hpp"

namespace orrery::formats {
namespace {

class OpmlReader final : public XmlHandler {
public:
    explicit OpmlReader(GraphBuilder& builder) : builder_(builder), tree_(builder) {}

    bool open(const XmlTag& tag) override {
        if (tag.name != "outline") return tag.name != "head";
        const std::string_view text = tag["text"].empty() ? tag["title"] : tag["text"];
        // Outliners keep bold type and links as HTML.
        const NodeId node = tree_.add(depth_++, contains(text, "</") ? plainTextOfHtml(text) : oneLine(text));
        for (const char** entry = tag.attributes; *entry; entry += 2)
            if (entry[1] != text) builder_.nodeAttributes.addUntyped(node, entry[0], entry[1]);
        return true;
    }

    void close(std::string_view name, std::string_view /*text*/) override { depth_ -= name == "outline"; }

private:
    GraphBuilder& builder_;
    IndentedTree tree_;
    std::size_t depth_ = 0;
};

}  // namespace

bool looksLikeOpml(const Source& source) {
    return xmlRootName(source.text()) == "opml";
}

void readOpml(Source& source, GraphBuilder& builder) {
    OpmlReader reader(builder);
    parseXml(source, reader);
    if (builder.nodeCount() == 0) source.fail("has no <outline> element; there is no graph to read");
}

}  // namespace orrery::formats
