#pragma once

#include <string_view>

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// Words that can be clicked, and that wrap like text.
class LinkFlow {
public:
    explicit LinkFlow(const Ui& ui, std::string_view separator = " › ");
    ~LinkFlow();
    LinkFlow(const LinkFlow&) = delete;
    LinkFlow& operator=(const LinkFlow&) = delete;

    /// True if it was clicked. It is ImGui's last item.
    bool link(std::string_view words, Color color, Weight weight = Weight::Regular) {
        return add(words, color, weight, true);
    }
    void plain(std::string_view words, Color color, Weight weight = Weight::Regular) {
        add(words, color, weight, false);
    }

private:
    bool add(std::string_view words, Color color, Weight weight, bool isLive);

    const Ui& ui_;
    std::string_view separator_;
    float width_;
    float used_ = 0;
    int count_ = 0;
};

}  // namespace orrery::engine::gui
