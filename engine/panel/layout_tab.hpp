#pragma once

#include <optional>

#include "engine/panel/widgets.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery {

/// The registry's layouts and their options.
class LayoutTab {
public:
    void draw(Ui& ui);

private:
    void drawOptions(Ui& ui, const LayoutInfo& layout, const LayoutChoice& shown);
    /// The new value once the user has settled on one.
    std::optional<OptionValue> drawOption(Ui& ui, const OptionSpec& spec, const OptionValue& value);

    /// A slider is applied when it is let go, as a layout may take seconds.
    std::optional<std::pair<std::string_view, double>> dragged_;
};

}  // namespace orrery
