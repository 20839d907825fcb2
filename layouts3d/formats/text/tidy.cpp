#include "layouts3d/formats/text/tidy.hpp"

#include <algorithm>
#include <utility>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

constexpr std::string_view byteOrderMark = "\xef\xbb\xbf";
constexpr std::string_view colorCode = "\x1b[";
constexpr std::string_view nul("\0", 1);

/// The length of what `rest` starts with, if that is to go.
std::size_t debrisLength(std::string_view rest, bool startsLine) {
    // Joined files carry a mark at each seam.
    if (startsLine && rest.starts_with(byteOrderMark)) return byteOrderMark.size();
    if (rest.starts_with("\r\n") || rest.starts_with("\r\r\n")) return 1;
    if (!rest.starts_with(colorCode)) return 0;
    const std::size_t last = rest.find_first_not_of("0123456789;", colorCode.size());
    return last != std::string_view::npos && (rest[last] == 'm' || rest[last] == 'K') ? last + 1 : 0;
}

void removeDebris(std::string& text) {
    if (!contains(text, "\r") && !contains(text, byteOrderMark) && !contains(text, colorCode)) return;
    std::size_t kept = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t length = debrisLength(rest, kept == 0 || text[kept - 1] == '\n');
        if (length == 0) text[kept++] = rest[0] == '\r' ? '\n' : rest[0];
        rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    text.resize(kept);
}

void removeFence(std::string& text) {
    constexpr std::string_view fence = "```";
    const std::string_view inside = trim(text);
    if (!inside.starts_with(fence) || !inside.ends_with(fence) || !contains(inside, "\n")) return;
    const std::size_t first = inside.data() - text.data();
    text.resize(first + inside.size() - fence.size());
    text.erase(first, text.find('\n', first) - first);
}

}  // namespace

void tidy(Source& source) {
    std::string text = source.replaceText({});
    // DOS ended a file with Ctrl-Z.
    if (text.ends_with('\x1a')) text.pop_back();
    removeDebris(text);
    removeFence(text);
    // NULs either end the entries of a list, in place of line breaks, or are padding.
    if (contains(text, nul) && !text.ends_with('\0') &&
        std::ranges::count(text, '\0') <= std::ranges::count(text, '\n'))
        source.notice("skipped " + counted(std::erase(text, '\0'), "zero byte"));
    source.replaceText(std::move(text));
}

}  // namespace orrery::formats
