#pragma once

#include <memory>

namespace orrery {

template <auto release>
struct Releaser {
    void operator()(auto* object) const { release(object); }
};

/// Owns an object of a C library, which `release` frees.
template <class T, auto release>
using Owned = std::unique_ptr<T, Releaser<release>>;

}  // namespace orrery
