#include "tools/orrery/input.hpp"

#include <fmt/core.h>

namespace orrery::cli {

void InputFlags::addTo(std::vector<Argument>& arguments, bool fileRequired) {
    arguments.push_back({.names = "FILE",
                         .target = &file,
                         .help = "A graph file, a drawing file, a folder, or - for standard input",
                         .required = fileRequired});
    arguments.push_back({.names = "--format",
                         .target = &options.format,
                         .valueName = "NAME",
                         .help = "Read as this format, whatever the content suggests",
                         .group = "Reading"});
}

Document InputFlags::read() const {
    Progress progress;
    Document document = readDocument(file, options, progress);
    for (const std::string& notice : document.notices) fmt::print(stderr, "orrery: {}\n", notice);
    return document;
}

}  // namespace orrery::cli
