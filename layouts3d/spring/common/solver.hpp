#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/spring/common/network.hpp"
#include "layouts3d/spring/common/points.hpp"

namespace orrery::force {

/// Lets any thread deep inside a layout notice a cancellation, without knowing how far the whole has come.
class Pulse {
public:
    explicit Pulse(Progress& progress) : progress_(progress) {}

    /// Throws Cancelled.
    void beat() const { progress_.report("Laying out", done_, total); }
    /// For long loops over cheap items.
    void beatAt(std::uint32_t item) const {
        if (item % 8192 == 8191) beat();
    }
    void advanceTo(double share) {
        done_ = static_cast<std::uint64_t>(share * total);
        beat();
    }

private:
    static constexpr std::uint64_t total = 1000;

    Progress& progress_;
    std::atomic<std::uint64_t> done_ = 0;
};

/// What every step of a force layout needs to know.
struct Setting {
    int dimensions = 3;  ///< With 2, every z stays 0.
    std::uint64_t seed = 1;
    const Pulse& pulse;
};

/// A layout of one connected network of at least three nodes, taken a step at a time so that it can be
/// watched.
class Solver {
public:
    Solver() = default;
    Solver(const Solver&) = delete;
    Solver(Solver&&) = delete;
    Solver& operator=(const Solver&) = delete;
    Solver& operator=(Solver&&) = delete;
    virtual ~Solver() = default;

    /// Returns the share that is done, which never falls. After 1 there are no more steps.
    virtual double step() = 0;
    /// Where every node is now, at any scale.
    virtual Points points() const = 0;
};

/// Starts a layout. The network must outlive it.
using Method = std::unique_ptr<Solver> (*)(const Network&, const Setting&);

/// The name that earlier releases have for it.
using Unfolding = Solver;

}  // namespace orrery::force
