#pragma once

#include "tools/orrery/input.hpp"
#include "tools/orrery/layout_flags.hpp"

namespace orrery::cli {

/// A graph that holds the chosen clusters, or is the visible one if a level is closed, and its arrangement.
struct ArrangedFile {
    Graph graph;
    Arrangement arrangement;
};

/// Both say on standard error what the user should know.
ArrangedFile arrangeDocument(Document document, const LayoutFlags& layout);
ArrangedFile arrangeFile(const InputFlags& input, const LayoutFlags& layout);

}  // namespace orrery::cli
