#pragma once

#include <limits>
#include <vector>

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/scene.hpp"

// How a summed picture shares out its budget, in whatever space its marks lie.

namespace orrery::engine {

/// As many in flight as at rest, so that the labels stay.
inline constexpr std::size_t rememberedNodes = 5000;

/// How much a picture may hold besides its splats. The defaults make the full picture, which is the same on
/// every device.
struct DensityLimits {
    double segments = 320'000;
    double singleCost = 24'000;
    double edgePixels = 14e6;  ///< At a scale of 1.
    /// The edges' pixels get what the draw list's cost leaves of this.
    double cost = std::numeric_limits<double>::infinity();
};

/// A moving frame's budget.
struct DensityBudget {
    DensityBudget(double budget, std::size_t layers, const DrawList& drawList);

    /// Sets aside what it takes to find and fill a map's regions.
    void allowForGround(const DrawList& drawList);

    double fixed;                 ///< To be charged for the picture's pixels.
    double usable;                ///< For marks.
    double forGround = 0;         ///< The part of that for finding regions.
    double groundCoarseness = 1;  ///< The least region's radius, over that in the full picture.

    /// Once the splats have been charged to the draw list.
    DensityLimits limitsFor(const DrawList& drawList) const;
};

/// Charges the draw list for the patches of its ground.
void chargeGround(DrawList& drawList);

DensityLayer emptyLayer(Emphasis emphasis, float opacity, const DrawList& drawList);

Density densityOf(std::vector<DensityLayer> layers, const Scene& scene, const DrawList& drawList);

/// Cuts the layer's runs to a sample of about `most` segments, and charges for them.
void sampleSegments(DensityLayer& layer, double most, DrawList& drawList);

/// Gives the draw list's layers their pixels of edges. Returns false if the limits are below those of the
/// full picture.
bool shareEdgePixels(const DensityLimits& limits, DrawList& drawList);

}  // namespace orrery::engine
