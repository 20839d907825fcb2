#pragma once

#include "engine/painters/graph_style.hpp"

namespace orrery::engine {

/// The nodes that a frame of a map leaves out: to be quick, or because they recede. A few heavy samples in
/// their place would be speckles, so the ground takes on the colour that their sum would have.
class UnsampledNodes {
public:
    /// Nodes of one subtree, evenly spread.
    struct Crowd {
        NodeId top;
        double inverseZ;
        double pixelsAUnit;
        double density;  ///< Nodes on a square unit of the map.
        double radius;   ///< Of one, on the map.
        float size;      ///< Of a typical one, if the Appearance has sizes.
        double facing;   ///< The cosine at which the map faces the eye.
    };

    /// `cutoff` is the radius in pixels of the largest cell of the DetailTree that the frame leaves out.
    UnsampledNodes(const Transition& transition, double cutoff, const DrawList& drawList);

    /// What becomes of the weights by which a cell's marks would stand for those that are left out.
    float nodeWeight(float weight) const;
    float edgeWeight(float weight) const;
    /// How much is kept of a cell of this radius in pixels in the layer that recedes.
    float keptIfReceded(double pixels) const;
    Color over(Color ground, const Crowd& crowd) const;

private:
    /// The crowd's colour, and how far it is in focus.
    std::pair<Color, double> lookOf(NodeId top) const;

    const Transition& transition_;
    const Scene& scene_;
    const ColorTable* colors_;
    double scale_;
    double cutoff_ = 0;  ///< 0 if the ground cannot stand in.
    double recededCutoff_ = 0;
    float weightLoss_ = 0;
    GraphStyle style_;
};

}  // namespace orrery::engine
