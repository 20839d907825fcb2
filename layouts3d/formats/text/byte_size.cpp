#include "layouts3d/formats/text/byte_size.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {

std::optional<ByteSize> parseByteSize(std::string_view text) {
    if (text.empty() || !isDigit(text.front())) return std::nullopt;
    const std::size_t digits = std::min(text.find_first_not_of("0123456789.,"), text.size());
    const std::string_view unit = text.substr(digits);
    std::string number(text.substr(0, digits));
    std::ranges::replace(number, ',', '.');
    const auto value = parseNumber(number);
    const std::size_t power = unit.empty() ? 0 : std::string_view("bkmgtpe").find(toLower(unit.front()));
    if (!value || power == std::string_view::npos ||
        (unit.size() > 1 && !isOneOf(unit.substr(1), {"b", "ib", "i"})))
        return std::nullopt;
    const double base = isOneOf(unit.substr(unit.empty() ? 0 : 1), {"b"}) ? 1000 : 1024;
    return ByteSize{std::round(*value * std::pow(base, power)), !unit.empty()};
}

}  // namespace orrery::formats
