#pragma once

#include <string>

#include "layouts3d/formats/detect.hpp"

namespace orrery::formats {

enum class Certainty : std::uint8_t {
    None,
    Possible,  ///< Worth naming to the user, but never chosen unasked.
    Likely,
    Certain  ///< By headings, or by an extension that the content bears out.
};

/// What a format makes of text that has no marks of its own.
struct Guess {
    Certainty certainty = Certainty::None;
    std::string reading;     ///< Completes "read as ...".
    bool isObvious = false;  ///< It needs no notice, or its reader gives one.
};

/// Likely, or Certain if the source has one of the extensions.
Certainty likelyOrNamed(const Source& source, Words extensions);

/// The surest format, with a notice of what it assumes and of the other readings. Null if none is likely.
const Format* guessFormat(Source& source, const Table& table);

/// "; --format table reads it as ..." for each reading besides `taken` that is possible and gives a graph.
/// Empty if the format was named.
std::string otherReadings(Source& source, const Format* taken);

}  // namespace orrery::formats
