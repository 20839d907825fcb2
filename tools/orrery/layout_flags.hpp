#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "layouts3d/registry/arrange.hpp"
#include "tools/orrery/command.hpp"

namespace orrery::cli {

/// The flags that choose a hierarchy and a layout.
struct LayoutFlags {
    std::optional<std::string> layout;
    std::vector<std::string> settings;
    std::optional<std::uint64_t> seed;
    std::optional<std::string> root;
    std::optional<std::string> focus;
    std::uint64_t threads = 0;

    void addTo(std::vector<Argument>& arguments);

    /// Throws UsageError for an unknown layout or option, so call it before reading a large file.
    LayoutRequest request() const;
};

/// Says on standard error what `auto` picked, if it did.
void announceLayout(const LayoutRequest& request, const Arrangement& arrangement);

}  // namespace orrery::cli
