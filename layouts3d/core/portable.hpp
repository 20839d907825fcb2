#pragma once

namespace orrery {

/// Drops the last digits of a result of pow(), sin() and the like, in which C libraries differ. Use it where
/// a layout's choices between near equals follow from the result, lest a stored view get another drawing on
/// another system.
inline double portable(double result) {
    return static_cast<float>(result);
}

}  // namespace orrery
