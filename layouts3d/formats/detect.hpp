#pragma once

#include <string_view>

#include "layouts3d/formats/builder/graph_builder.hpp"

namespace orrery::formats {

struct Guess;
struct Table;

struct Format {
    std::string_view name;
    std::string_view extensions;     ///< Separated by spaces.
    bool (*matches)(const Source&);  ///< Tests for marks that only this format has. May be null.
    void (*read)(Source&, GraphBuilder&);
    bool isBinary = false;  ///< Its reader takes the bytes as they are.
    /// For a format without such marks: how sure it is of the first rows.
    Guess (*guess)(Source&, const Table&) = nullptr;
};

/// By name or by one of its extensions. Throws UsageError if there is none.
const Format& namedFormat(std::string_view name);

/// Looks at the bytes before they are decoded. Null for text.
const Format* detectBinaryFormat(const Source& source);

/// The content decides, and the extension breaks ties. Fails if the text is no graph.
const Format& detectTextFormat(Source& source);

}  // namespace orrery::formats
