#include "layouts3d/formats/tables/typed_names.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include <fmt/format.h>
#include <utf8proc.h>

namespace orrery::formats {
namespace {

std::string normalize(std::string_view text, int options) {
    // NOLINTNEXTLINE(clang-analyzer-optin.core.EnumCastOutOfRange): its enumerators are bits to combine.
    const auto flags = static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    utf8proc_uint8_t* bytes = nullptr;
    const auto length =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes, flags);
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, std::free);
    return length < 0 ? std::string(text) : std::string(reinterpret_cast<const char*>(bytes), length);
}

/// Combining accents, the vowels of decomposed Hangul, and the voicing marks of kana.
bool mayHaveLooseAccents(std::string_view text) {
    return std::ranges::any_of(Words{"\xcc", "\xe1\x85", "\xe3\x82\x99", "\xe3\x82\x9a"},
                               [&](std::string_view bytes) { return contains(text, bytes); });
}

}  // namespace

void composeAccents(Source& source) {
    if (!mayHaveLooseAccents(source.text())) return;
    std::string composed;
    for (std::string_view rest = source.text(); !rest.empty();) {
        source.reach(rest.begin());
        // Sorting a run of accents takes quadratic time, so a line is taken in bounded pieces.
        constexpr std::size_t longestPiece = 1000;
        std::size_t length = std::min(rest.substr(0, longestPiece).find('\n'), longestPiece - 1) + 1;
        while (length < rest.size() && (rest[length] & 0xc0) == 0x80) ++length;
        const std::string_view piece = rest.substr(0, length);
        composed += mayHaveLooseAccents(piece) ? normalize(piece, 0) : piece;
        rest.remove_prefix(piece.size());
    }
    source.replaceText(std::move(composed));
}

void noticeLookalikes(Source& source, const GraphBuilder& builder) {
    constexpr std::uint32_t mostTypedNodes = 20'000;
    constexpr std::size_t longestTypedName = 200;
    if (builder.nodeCount() > mostTypedNodes) return;
    StringTable normalised;
    for (const NodeId node : IdRange<NodeId>(builder.nodeCount())) {
        const std::string_view id = builder.id(node);
        const NodeId first{normalised.intern(id.size() > longestTypedName
                                                 ? std::string(id)
                                                 : normalize(trim(id), UTF8PROC_COMPAT | UTF8PROC_CASEFOLD))};
        if (first == node) continue;
        source.notice(fmt::format("{} and {} are different nodes; if they are meant as one, spell them alike",
                                  excerpt(builder.id(first)), excerpt(id)));
        return;
    }
}

}  // namespace orrery::formats
