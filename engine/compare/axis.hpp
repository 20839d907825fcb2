#pragma once

#include <span>
#include <string>
#include <vector>

namespace orrery::engine {

/// Formats a number as "12k" or "3.5M".
std::string compactNumber(double value);

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
double roundStep(double least);

/// A chart's axis between round numbers. It starts at 0, or is logarithmic if the values span more than
/// thirtyfold.
class Axis {
public:
    /// There must be a value, and none below 0.
    explicit Axis(std::span<const double> values);

    bool isLogarithmic() const { return logarithmic_; }
    std::span<const double> ticks() const { return ticks_; }
    /// From 0 at the first tick to 1 at the last.
    float shareOf(double value) const;

private:
    std::vector<double> ticks_;
    bool logarithmic_ = false;
};

}  // namespace orrery::engine
