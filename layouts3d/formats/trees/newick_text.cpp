#include "layouts3d/formats/trees/newick_text.hpp"

#include <fmt/format.h>

namespace orrery::formats {
namespace {

/// Up to the next separator that is outside quotes and braces.
std::string_view takeTag(std::string_view& rest, char separator) {
    std::size_t at = 0;
    bool isQuoted = false;
    for (int depth = 0; at < rest.size() && (isQuoted || depth > 0 || rest[at] != separator); ++at) {
        isQuoted = isQuoted != (rest[at] == '"');
        if (!isQuoted) depth += (rest[at] == '{') - (rest[at] == '}');
    }
    const std::string_view tag = trim(rest.substr(0, at));
    rest.remove_prefix(std::min(at + 1, rest.size()));
    return tag;
}

void addTag(std::string_view key, std::string_view value, NodeId node, AttributeBuilder<NodeId>& attributes) {
    // BEAST's mean over all trees must not replace the length that this tree has.
    if (key == "length") key = "tagged_length";
    if (key == "!color" || key == "!name") key.remove_prefix(1);
    if (key == "label" && parseNumber(value)) key = "support";
    const bool isList = value.starts_with('{') && value.ends_with('}');
    if (isList) value = value.substr(1, value.size() - 2);
    if (!contains(value, "\"") && !contains(value, ",")) {
        attributes.addUntyped(node, key, trim(value));
        return;
    }
    std::string text(value);
    std::erase(text, '"');
    contains(text, ",") ? attributes.addText(node, key, text) : attributes.addUntyped(node, key, text);
}

}  // namespace

std::string_view takeComment(std::string_view& rest, const Source& source) {
    std::size_t depth = 0;
    for (std::size_t at = 0; at < rest.size(); ++at) {
        depth += rest[at] == '[';
        if (rest[at] != ']' || --depth > 0) continue;
        const std::string_view comment = rest.substr(1, at - 1);
        rest.remove_prefix(at + 1);
        return comment;
    }
    source.fail(rest.begin(), "a comment opens here and is not closed; add its ']'");
}

std::string takeQuotedName(std::string_view& rest, const Source& source) {
    const std::string_view quote = rest.substr(0, 1);
    std::string name;
    while (accept(rest, quote)) {
        if (rest.begin() > quote.end()) name += quote;
        if (!contains(rest, quote))
            source.fail(quote.begin(), "a quote opens here and is not closed; close it");
        name += takeUntil(rest, quote.front());
    }
    return name;
}

void addCommentTags(std::string_view comment, NodeId node, AttributeBuilder<NodeId>& attributes) {
    if (const auto support = parseNumber(comment)) attributes.addNumber(node, "support", *support);
    if (!accept(comment, "&")) return;
    const bool isNhx = startsWithIgnoringCase(comment, "&NHX");
    if (isNhx) comment.remove_prefix(4);
    std::string_view key;
    std::string_view value;
    while (!comment.empty()) {
        std::string_view tag = takeTag(comment, isNhx ? ':' : ',');
        if (contains(tag.substr(0, tag.find_first_of("\"{")), "=")) {
            if (!key.empty()) addTag(key, value, node, attributes);
            key = trim(takeUntil(tag, '='));
            value = trim(tag);
        } else if (!key.empty() && !tag.empty()) {
            // TreeTime lists several values after one key.
            value = {value.begin(), tag.end()};
        }
    }
    if (!key.empty()) addTag(key, value, node, attributes);
}

std::size_t chooseTree(std::span<const std::string> names, Source& source) {
    if (names.size() < 2) return 0;
    const auto picked = source.pick(names, "tree");
    if (!picked)
        source.notice(fmt::format("holds several trees; read the first of {}, and --pick chooses another",
                                  names.size()));
    return picked.value_or(0);
}

}  // namespace orrery::formats
