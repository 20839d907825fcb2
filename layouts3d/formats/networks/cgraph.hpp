#pragma once

#include <memory>
#include <mutex>
#include <string>

#include <cgraph.h>

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// The first graph of a DOT text, parsed by Graphviz's cgraph. That library keeps its state in globals, so
/// only one of these exists at a time and other threads wait.
class ParsedDot {
public:
    explicit ParsedDot(Source& source);

    Agraph_t* graph() const { return graph_.get(); }

    /// A name or a value of the graph as the file has it.
    static std::string text(const char* stored);

private:
    std::unique_lock<std::mutex> lock_;
    Agiodisc_t input_;
    Agdisc_t discipline_;
    std::unique_ptr<Agraph_t, decltype(&agclose)> graph_;
};

/// From the first thing that is neither blank nor a comment.
std::string_view skipDotComments(std::string_view text);

}  // namespace orrery::formats
