#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/drawing/options.hpp"

namespace orrery {

/// What an option means to the rest of the program, which never tests an option's name.
enum class OptionRole : std::uint8_t {
    None,
    Dimensions,     ///< A number, 2 or 3.
    Weights,        ///< Whether the edges' weights count.
    Clustering,     ///< A number. Above 0 the layout needs clusters, and finds some if none are asked for.
    KeepsClusters,  ///< Whether the layout follows the clusters, if there are any.
    NodeAttribute,  ///< A text: one of the choices, or else the name of a numeric attribute of the nodes.
};

/// A value of another option of the same layout, which is a text.
struct OptionCondition {
    std::string_view option;
    std::string_view value;
};

/// One option of a layout. The type of `standard`, its default, is the option's type.
struct OptionSpec {
    std::string_view name;
    std::string_view summary;
    OptionValue standard;
    double least = 0;  ///< The range of a number.
    double most = 0;
    bool whole = false;
    std::vector<std::string_view> choices;  ///< The values of a text.
    OptionRole role = OptionRole::None;
    /// The option applies only then, and giving it implies that.
    std::optional<OptionCondition> condition;

    /// The value in the option's own type; text is parsed. Throws UsageError, saying what is allowed.
    OptionValue checked(const OptionValue& value) const;
    /// The same, but the default in place of an error.
    OptionValue checkedOrStandard(const OptionValue& value) const;
    /// The allowed values in words, such as "down or sideways".
    std::string allowed() const;
};

std::string toText(const OptionValue& value);

}  // namespace orrery
