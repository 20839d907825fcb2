#pragma once

#include <string>
#include <vector>

#include "engine/scene/style_options.hpp"
#include "tools/orrery/command.hpp"

namespace orrery::cli {

/// A flag for each row of styleOptions(), and `--hide`.
class StyleFlags {
public:
    void addTo(std::vector<Argument>& arguments, const std::string& group);
    engine::Style style() const;

private:
    /// A flag fills one of these.
    struct Value {
        std::string text;
        std::optional<double> number;
        bool isGiven = false;
    };

    std::vector<Value> values_ = std::vector<Value>(engine::styleOptions().size());
    std::vector<std::string> hidden_;
};

}  // namespace orrery::cli
