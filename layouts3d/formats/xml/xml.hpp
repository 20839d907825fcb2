#pragma once

#include <optional>
#include <string_view>

#include "layouts3d/formats/builder/graph_builder.hpp"

namespace orrery::formats {

/// An opening tag. Valid only during the call that receives it.
struct XmlTag {
    std::string_view name;    ///< Without its namespace prefix.
    const char** attributes;  ///< Names and values in turn, up to a null.
    const char* place;

    /// Empty if the attribute is missing.
    std::string_view operator[](std::string_view attribute) const;
    std::optional<double> number(std::string_view attribute) const;
};

class XmlHandler {
public:
    virtual ~XmlHandler() = default;
    /// False passes over the element with all that it holds.
    virtual bool open(const XmlTag& tag) = 0;
    /// `text` is what stands directly inside the element.
    virtual void close(std::string_view name, std::string_view text) = 0;
};

/// Streams the source through Expat. External entities and DTDs are never loaded.
void parseXml(Source& source, XmlHandler& handler);

/// The name of the outermost element, or nothing if the text is not XML.
std::string_view xmlRootName(std::string_view text);

/// The node that a tag declares by its "id", or the edge from its "source" to its "target".
NodeId addNodeOf(const XmlTag& tag, const Source& source, GraphBuilder& builder);
EdgeId addEdgeOf(const XmlTag& tag, GraphBuilder& builder);

/// Whether values of this attribute, of a declared type such as "string" or "double", are text.
bool declaresText(std::string_view name, std::string_view type);

}  // namespace orrery::formats
