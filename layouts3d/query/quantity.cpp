#include "layouts3d/query/quantity.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery {

bool countsBytes(const Document& document, std::string_view attribute) {
    return std::ranges::any_of(document.findings, [&](const Finding& finding) {
        return finding.subject == attribute && finding.value == "bytes";
    });
}

std::optional<double> bytesIn(std::string_view unit) {
    const std::string letters = normalisedForSearch(unit);
    if (letters.empty() || letters == "b" || letters == "byte" || letters == "bytes") return 1;
    const std::size_t prefix = std::string_view("kmgtp").find(letters.front());
    const std::string rest = letters.substr(1);
    if (prefix == std::string_view::npos || !(rest.empty() || rest == "b" || rest == "ib"))
        return std::nullopt;
    return std::pow(rest == "ib" ? 1024.0 : 1000.0, static_cast<double>(prefix + 1));
}

std::optional<double> parseQuantity(std::string_view text, bool takesUnit) {
    text = formats::trim(text);
    const std::size_t numberEnd = takesUnit ? text.find_last_of("0123456789.") + 1 : text.size();
    const auto amount = formats::parseLocalNumber(text.substr(0, numberEnd), formats::DecimalMark::Point);
    const auto unit = bytesIn(formats::trim(text.substr(numberEnd)));
    if (!amount || !unit || !std::isfinite(*amount * *unit)) return std::nullopt;
    return *unit > 1 ? std::round(*amount * *unit) : *amount;
}

std::string formatQuantity(double value, bool isBytes) {
    if (isBytes && value >= 0) {
        constexpr std::array units{"B", "kB", "MB", "GB", "TB", "PB"};
        std::size_t unit = 0;
        for (; value >= 999.5 && unit + 1 < units.size(); ++unit) value /= 1000;
        return fmt::format("{:.3g} {}", value, units.at(unit));
    }
    // Four digits may be a year, which takes no comma.
    if (value == std::floor(value) && value >= 1e4 && value < 1e15)
        return withCommas(static_cast<std::uint64_t>(value));
    return fmt::format("{:.6g}", value);
}

}  // namespace orrery
