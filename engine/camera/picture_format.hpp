#pragma once

namespace orrery::engine {

/// The picture that a view is framed for. Lengths are in points of the user interface, as text and cards are.
struct PictureFormat {
    /// An aspect alone stands for a picture of the usual height with nothing over it.
    PictureFormat(double widthOverHeight, double points = 800, double toolbar = 0)
        : aspect(widthOverHeight), height(points), toolbarHeight(toolbar) {}

    double aspect;
    double height;
    double toolbarHeight;  ///< The strip along the top that controls may cover.

    bool operator==(const PictureFormat&) const = default;
};

}  // namespace orrery::engine
