#include "tools/orrery/layout_flags.hpp"

#include <fmt/core.h>

#include "layouts3d/registry/registry.hpp"

namespace orrery::cli {

void LayoutFlags::addTo(std::vector<Argument>& arguments) {
    const auto add = [&](const char* names, auto* target, const char* valueName, const char* help) {
        arguments.push_back(
            {.names = names, .target = target, .valueName = valueName, .help = help, .group = "Layout"});
    };
    add("--layout", &layout, "NAME",
        "One of 'orrery layouts'; by default the file's own coordinates, else auto");
    add("--set", &settings, "KEY=VALUE", "An option of the layout; may be repeated");
    add("--seed", &seed, "N", "Seed of the layout's random choices (default 1)");
    add("--root", &root, "ID", "Hang the hierarchy from this node");
    add("--focus", &focus, "ID", "Look at this node; a hyperbolic drawing is centred on it");
    add("--threads", &threads, "N", "Use at most this many threads (default: one a core)");
}

LayoutRequest LayoutFlags::request() const {
    LayoutRequest request{.layout = layout, .seed = seed, .root = root, .focus = focus};
    for (const std::string& setting : settings) {
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos)
            throw UsageError(fmt::format("--set takes KEY=VALUE, not '{}'", setting));
        request.options[setting.substr(0, equals)] = setting.substr(equals + 1);
    }
    if (layout) checkChoice({.name = *layout, .options = request.options});
    return request;
}

void announceLayout(const LayoutRequest& request, const Arrangement& arrangement) {
    if (!arrangement.asStored && request.layout.value_or("auto") == "auto")
        fmt::print(stderr, "orrery: using the {} layout\n", arrangement.drawing.layout.name);
}

}  // namespace orrery::cli
