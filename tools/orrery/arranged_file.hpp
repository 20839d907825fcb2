#pragma once

#include "tools/orrery/flag_rules.hpp"
#include "tools/orrery/input.hpp"
#include "tools/orrery/layout_flags.hpp"

namespace orrery::cli {

/// A graph that holds the chosen clusters, or is the visible one if a level is closed, and its arrangement.
struct ArrangedFile {
    Graph graph;
    Arrangement arrangement;
};

/// A job with what these flags ask for.
Job jobFor(Output output, const LayoutFlags& layout, const Document& document);

/// Both say on standard error what the user should know.
ArrangedFile arrangeDocument(Document document, const LayoutFlags& layout);
/// For a command that prints numbers.
ArrangedFile arrangeFile(const InputFlags& input, const LayoutFlags& layout, const GivenFlags& given);

}  // namespace orrery::cli
