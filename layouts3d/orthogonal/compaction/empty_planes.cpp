#include "layouts3d/orthogonal/compaction/empty_planes.hpp"

#include <numeric>

namespace orrery {

void removeEmptyPlanes(GridDrawing& grid) {
    const GridBox bounds = grid.bounds();
    for (const int axis : axes) {
        const int first = bounds.low[axis];
        std::vector<int> planes(sidesOf(bounds)[axis]);
        for (const GridBox& box : grid.nodes)
            std::fill_n(planes.begin() + (box.low[axis] - first), sidesOf(box)[axis], 1);
        for (const Route& route : grid.routes)
            for (const GridPoint corner : route) planes[corner[axis] - first] = 1;
        std::exclusive_scan(planes.begin(), planes.end(), planes.begin(), 0);
        grid.transform([&](GridPoint point) {
            point[axis] = planes[point[axis] - first];
            return point;
        });
    }
}

}  // namespace orrery
