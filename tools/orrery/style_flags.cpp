#include "tools/orrery/style_flags.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/core/overloaded.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::cli {

using namespace engine;

void StyleFlags::addTo(std::vector<Argument>& arguments, const std::string& group) {
    const auto offer = [](Argument& argument, std::span<const std::string_view> choices) {
        argument.help += ": " + listed(choices, "or");
        argument.choices = {choices.begin(), choices.end()};
    };
    const Style standard;
    std::vector<std::string_view> parts;
    for (auto value = values_.begin(); const StyleOption& option : styleOptions()) {
        Value& own = *value++;
        if (option.flag.empty()) {
            parts.push_back(option.key);
            continue;
        }
        Argument& argument = arguments.emplace_back(Argument{std::string(option.flag),
                                                             &own.text,
                                                             std::string(option.valueName),
                                                             std::string(option.help),
                                                             {},
                                                             group});
        if (option.valueName.empty()) argument.target = &own.isGiven;
        if (std::holds_alternative<ShareField>(option.field)) argument.target = &own.number;
        if (const auto* measure = std::get_if<MeasureField>(&option.field))
            own.text = (standard.*measure->member).name();
        if (const auto* choice = std::get_if<ChoiceField>(&option.field)) {
            own.text = choice->names[choice->get(standard)];
            offer(argument, choice->names);
        }
    }
    offer(arguments.emplace_back(Argument{"--hide", &hidden_, "PART", "May be repeated", {}, group}), parts);
}

Style StyleFlags::style() const {
    Style style;
    for (auto value = values_.begin(); const StyleOption& option : styleOptions()) {
        const Value& own = *value++;
        std::visit(
            Overloaded{
                [&](const ChoiceField& field) {
                    field.set(style, std::ranges::find(field.names, own.text) - field.names.begin());
                },
                [&](const MeasureField& field) { style.*field.member = Measure::named(own.text); },
                [&](const ModelField& field) { style.*field.member = own.text; },
                [&](const ShareField& field) {
                    const double share = style.*field.member = own.number.value_or(style.*field.member);
                    if (std::isnan(share) || share < 0 || share > 1)
                        throw UsageError(std::string(option.flag) + " takes a number from 0 to 1");
                },
                [&](const StrengthField& field) { style.*field.member = own.isGiven ? field.usual : 0; },
                [&](const SwitchField& field) {
                    style.*field.member =
                        option.flag.empty() ? std::ranges::count(hidden_, option.key) == 0 : own.isGiven;
                }},
            option.field);
    }
    return style;
}

}  // namespace orrery::cli
