#include "layouts3d/formats/networks/cgraph.hpp"

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

/// cgraph renames whatever starts with %, so this stands in for it.
constexpr char hiddenPercent = '\x1f';

std::mutex& cgraphMutex() {
    static std::mutex mutex;
    return mutex;
}

/// The length of the "string" or <HTML string> that `text` starts with.
std::size_t stringLength(const Source& source, std::string_view text) {
    std::size_t depth = 1;
    for (std::size_t at = 1; at < text.size(); ++at) {
        if (text[0] == '<') {
            depth += (text[at] == '<') - (text[at] == '>');
        } else if (text[at] == '\\') {
            ++at;
        } else if (text[at] == '"') {
            depth = 0;
        }
        if (depth == 0) return at + 1;
    }
    source.fail(text.begin(),
                fmt::format("a {} opens here and is not closed; close it", text[0] == '<' ? "'<'" : "quote"));
}

/// DOT's own way to say that the next line is the first. Older releases count on from the last file, and
/// newer ones lack the function that resets the count.
constexpr std::string_view firstLineDirective = "# 1\n";

struct Feed {
    Source& source;
    std::string text;
    /// Offsets outside strings and comments, the last first. Only there may a cancelled reading end, as older
    /// releases would go on in the same state with the next file.
    std::vector<std::size_t> stops;
    std::size_t offset = 0;
    std::exception_ptr failure;  ///< Must not unwind through C code.
};

/// The first graph's text as cgraph should see it. Finds the faults that cgraph reports badly or not at all.
Feed prepare(Source& source) {
    constexpr std::size_t bytesBetweenStops = 16'384;
    std::string prepared(source.text());
    std::vector<std::size_t> stops{0};
    std::string_view rest = skipDotComments(source.text());
    std::size_t depth = 0;
    for (bool closed = false; !closed; rest = skipDotComments(rest)) {
        if (rest.empty()) source.failCutOff("its closing '}'");
        source.reach(rest.begin());
        if (const std::size_t offset = firstLineDirective.size() + (rest.begin() - source.text().begin());
            offset > stops.back() + bytesBetweenStops)
            stops.push_back(offset);
        if (rest.starts_with("\"%")) prepared[rest.begin() - source.text().begin() + 1] = hiddenPercent;
        if (rest[0] == '{' && ++depth > maxSubgraphNesting)
            source.fail(rest.begin(), fmt::format("subgraphs nest deeper than the limit of {}; use GraphML",
                                                  maxSubgraphNesting));
        if (rest[0] == '}') closed = depth-- <= 1;
        rest.remove_prefix(rest[0] == '"' || rest[0] == '<' ? stringLength(source, rest) : 1);
        if (closed) prepared.resize(rest.begin() - source.text().begin());
    }
    if (contains(prepared, {"\0", 1})) source.fail("holds a zero byte, which DOT does not allow; remove it");
    if (!rest.empty() && rest != ";")
        source.noticeRepeated(rest.begin(), "read the first graph and skipped what follows it");
    prepared.insert(0, firstLineDirective);
    stops.push_back(prepared.size());
    std::ranges::reverse(stops);
    return {source, std::move(prepared), std::move(stops)};
}

int feedCgraph(void* channel, char* buffer, int capacity) {
    Feed& feed = *static_cast<Feed*>(channel);
    if (feed.failure || feed.offset == feed.text.size()) return 0;
    if (feed.offset == feed.stops.back()) {
        feed.stops.pop_back();
        try {
            feed.source.progress().report("Reading", feed.offset, feed.text.size());
        } catch (...) {
            feed.failure = std::current_exception();
            return 0;
        }
    }
    const std::size_t count =
        feed.text.copy(buffer, std::min<std::size_t>(capacity, feed.stops.back() - feed.offset), feed.offset);
    feed.offset += count;
    return static_cast<int>(count);
}

std::string lastMessage() {
    const std::unique_ptr<char, decltype(&std::free)> message(aglasterr(), std::free);
    std::string_view text = message ? message.get() : "";
    return std::string(trim(takeLine(text)));
}

[[noreturn]] void failWith(const Source& source, std::string_view message) {
    constexpr std::string_view lead = " in line ";
    std::string_view rest = contains(message, lead) ? message.substr(message.find(lead) + lead.size()) : "";
    const auto line = parseCount(takeWord(rest));
    const std::string cause = fmt::format(
        "invalid DOT{}; put names with punctuation in quotes, and use -> in a digraph and -- in a graph",
        rest.starts_with(" near") ? rest.substr(0, 80) : "");
    if (line) throw InputError(source.name(), *line, cause);
    source.fail(cause);
}

}  // namespace

std::string_view skipDotComments(std::string_view text) {
    while (true) {
        text = skipCommentLines(text, "#");
        if (text.starts_with("//")) {
            takeLine(text);
        } else if (text.starts_with("/*")) {
            text.remove_prefix(std::min(text.find("*/", 2), text.size() - 2) + 2);
        } else {
            return text;
        }
    }
}

ParsedDot::ParsedDot(Source& source)
    : lock_(cgraphMutex()), input_(AgIoDisc), discipline_(AgDefaultDisc), graph_(nullptr, agclose) {
    // The fields of these structures differ between releases, so only the two that all have are set.
    input_.afread = feedCgraph;
    discipline_.io = &input_;
    Feed feed = prepare(source);
    // Keeps messages off standard error, and makes an empty one the last.
    agseterr(AGMAX);
    agerr(AGWARN, "\n");
    agreseterrors();
    graph_.reset(agread(&feed, &discipline_));
    const bool failed = !graph_ || agerrors() > 0;
    const std::string message = lastMessage();
    // Older releases keep unread text for the next call, until one finds no graph.
    while (Agraph_t* const further = agread(&feed, &discipline_)) agclose(further);
    if (feed.failure) std::rethrow_exception(feed.failure);
    if (failed) failWith(source, message);
    if (!message.empty()) source.notice(fmt::format("Graphviz warns: {}", message));
}

std::string ParsedDot::text(const char* stored) {
    std::string text = stored ? stored : "";
    std::ranges::replace(text, hiddenPercent, '%');
    return text;
}

}  // namespace orrery::formats
