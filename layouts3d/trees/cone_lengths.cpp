#include "layouts3d/trees/cone_lengths.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/trees/length_spacing.hpp"

namespace orrery {

Drawing coneTreeByLengths(const Hierarchy& tree, const BranchLengths& lengths, const ConeOptions& options,
                          std::uint64_t seed, Progress& progress) {
    Drawing drawing = coneTree(tree, options, seed, progress);
    const bool hangsDown = options.orientation == ConeOrientation::Down;
    const int axis = hangsDown ? 1 : 0;
    double height = 0;
    for (const glm::dvec3& place : drawing.positions) height = std::max(height, std::abs(place[axis]));
    const NodeVector<double> shares = depthShares(tree, lengths);
    for (const NodeId node : shares.ids())
        drawing.positions[node][axis] = hangsDown ? 0 - height * shares[node] : height * shares[node];
    shrinkToFit(drawing, progress);
    drawing.report.notices = lengths.notices;
    return drawing;
}

}  // namespace orrery
