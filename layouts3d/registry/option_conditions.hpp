#pragma once

#include <span>

#include "layouts3d/registry/option_spec.hpp"

// Options that apply only while another has a certain value. See OptionSpec::condition.

namespace orrery {

/// Adds the values that the given options imply, and the default of every other option that applies. The
/// given ones must be checked. Throws UsageError if one of them does not apply.
OptionValues withDefaults(std::span<const OptionSpec> specs, OptionValues given);

/// `changes` laid over `earlier`, without those of the earlier options that they contradict.
OptionValues changedOptions(std::span<const OptionSpec> specs, OptionValues earlier,
                            const OptionValues& changes);

/// Whether the option applies, if those that are missing from `values` are implied or have their defaults.
bool applies(std::span<const OptionSpec> specs, const OptionSpec& spec, const OptionValues& values);

}  // namespace orrery
