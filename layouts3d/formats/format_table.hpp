#pragma once

#include <span>
#include <string_view>
#include <variant>

#include "layouts3d/formats/detect.hpp"
#include "layouts3d/formats/writers/writers.hpp"

// Every format that is read or written. Detection, flags, help, completion and the file dialog all come from
// these rows.
namespace orrery::formats {

struct TextWriter {
    void (*write)(const Export&, TextOutput&);
    bool holdsCoordinates = true;  ///< Or else the hierarchy, so that it can stand for a drawing.
    bool holdsCrossLinks = true;
};

struct ModelWriter {
    const char* exporter;  ///< Assimp's name for it.
    bool hasInstances = false;
    bool hasColors = true;
};

struct OutputFormat {
    std::string_view extension;  ///< Without the dot.
    std::variant<TextWriter, ModelWriter> writer;
    std::string_view description;  ///< Empty for a format that lists do not offer.
};

/// In the order in which their content is tested.
std::span<const Format> inputFormats();

/// Null if no input format has it.
const Format* formatWithExtension(std::string_view extension);

/// In the order in which lists offer them.
std::span<const OutputFormat> outputFormats();

/// Null unless the extension is that of a format with this kind of writer.
template <class Writer>
const Writer* findWriter(std::string_view extension) {
    for (const OutputFormat& format : outputFormats())
        if (format.extension == extension) return std::get_if<Writer>(&format.writer);
    return nullptr;
}

}  // namespace orrery::formats
