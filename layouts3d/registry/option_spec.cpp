#include "layouts3d/registry/option_spec.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include <fmt/format.h>

#include "layouts3d/core/error.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery {
namespace {

std::optional<OptionValue> parse(const OptionSpec& spec, const OptionValue& value) {
    std::string text = normalisedForSearch(toText(value));
    if (std::holds_alternative<bool>(spec.standard)) {
        if (text == "true" || text == "on" || text == "yes" || text == "1") return true;
        if (text == "false" || text == "off" || text == "no" || text == "0") return false;
    } else if (std::holds_alternative<double>(spec.standard)) {
        double number = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        const bool inRange =
            number >= spec.least && number <= spec.most && (!spec.whole || number == std::floor(number));
        if (error == std::errc() && end == text.data() + text.size() && inRange) return number;
    } else if (std::ranges::find(spec.choices, text) != spec.choices.end()) {
        return text;
    } else if (spec.role == OptionRole::NodeAttribute && !text.empty()) {
        return toText(value);
    }
    return std::nullopt;
}

}  // namespace

OptionValue OptionSpec::checked(const OptionValue& value) const {
    if (auto parsed = parse(*this, value)) return *parsed;
    throw UsageError(fmt::format("option '{}' takes {}, not '{}'", name, allowed(), toText(value)));
}

OptionValue OptionSpec::checkedOrStandard(const OptionValue& value) const {
    return parse(*this, value).value_or(standard);
}

std::string OptionSpec::allowed() const {
    if (std::holds_alternative<bool>(standard)) return "true or false";
    if (std::holds_alternative<double>(standard))
        return fmt::format("a {}number from {} to {}", whole ? "whole " : "", least, most);
    std::vector<std::string_view> values = choices;
    if (role == OptionRole::NodeAttribute) values.emplace_back("a numeric attribute's name");
    return listed(values, "or");
}

std::string toText(const OptionValue& value) {
    return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
}

}  // namespace orrery
