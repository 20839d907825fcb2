#pragma once

#include <string>
#include <vector>

#include "engine/batch/summary.hpp"

namespace orrery::engine {

struct Plot {
    std::string name;  ///< Usable as a file name.
    std::string svg;   ///< Stands alone, with its title and legend.
};

/// Volume against bends with the Pareto front, if there are such, and then each quantity against the graphs'
/// size with its mean and spread; for graphs of one size, as a bar for each method.
std::vector<Plot> drawPlots(const Summary& summary, std::span<const Quantity> quantities);

/// The method's colour in the plots, as "#rrggbb".
std::string colorOfMethod(std::size_t method);

}  // namespace orrery::engine
