#include "layouts3d/graph/attributes.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace orrery {

std::optional<std::string> Attribute::text(std::uint32_t row) const {
    if (const auto* numbers = std::get_if<NumberColumn>(&column)) {
        if (std::isnan((*numbers)[row])) return std::nullopt;
        return fmt::format("{}", (*numbers)[row]);
    }
    const auto& texts = std::get<TextColumn>(column);
    if (texts.codes[row] == TextColumn::missing) return std::nullopt;
    return std::string(texts.values[texts.codes[row]]);
}

const Attribute* findAttribute(const Attributes& attributes, std::string_view name) {
    const auto found = std::ranges::find(attributes, name, &Attribute::name);
    return found == attributes.end() ? nullptr : &*found;
}

}  // namespace orrery
