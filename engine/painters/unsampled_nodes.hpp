#pragma once

#include "engine/painters/graph_style.hpp"

namespace orrery::engine {

/// The opacity of the summed marks that are out of focus.
inline constexpr float recededOpacity = 0.3F;

/// The nodes that a quick frame of a map leaves out. A few heavy samples in their place would be speckles, so
/// the ground takes on the colour that their sum would have.
class UnsampledNodes {
public:
    /// Evenly spread nodes of one colour.
    struct Crowd {
        Color color;
        double focus;
        double inverseZ;
        double pixelsAUnit;
        double density;  ///< Nodes on a square unit of the map.
        double facing;   ///< The cosine at which the map faces the eye.
    };

    /// `cutoff` is the radius in pixels of the largest cell of the DetailTree that the frame leaves out.
    UnsampledNodes(const Transition& transition, double cutoff, double scale);

    /// From 0 to 1: how far the ground, and not the samples' weights, makes up for them.
    double share() const { return share_; }
    Color over(Color ground, const Crowd& crowd) const;

private:
    const Scene& scene_;
    double recession_;
    double scale_;
    double share_;
    double leastRadius_;     ///< In pixels.
    double sampledDensity_;  ///< Nodes on a square pixel of a map that faces the eye.
};

}  // namespace orrery::engine
