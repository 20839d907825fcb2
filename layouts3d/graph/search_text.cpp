#include "layouts3d/graph/search_text.hpp"

#include <algorithm>
#include <cctype>

#include "layouts3d/core/text.hpp"

namespace orrery {

std::string searchable(std::string_view text) {
    std::string normalised = normalisedForSearch(text);
    std::ranges::replace_if(
        normalised, [](char c) { return c == '\n' || c == '\t' || c == '_'; }, ' ');
    return normalised;
}

Fit fitOf(std::string_view label, std::string_view phrase) {
    const std::size_t at = label.find(phrase);
    if (at == std::string_view::npos) return Fit::Elsewhere;
    if (at > 0)
        return std::isalnum(static_cast<unsigned char>(label[at - 1])) ? Fit::Inside : Fit::WordBeginning;
    // A note in brackets after a name is no part of the name.
    const std::string_view rest = label.substr(phrase.size());
    return rest.empty() || rest.starts_with(" [") || rest.starts_with(" (") ? Fit::Whole : Fit::Beginning;
}

}  // namespace orrery
