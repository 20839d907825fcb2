#pragma once

#include <vector>

namespace orrery::force {

/// A small square matrix, by rows.
using Matrix = std::vector<std::vector<double>>;

struct Eigenpair {
    double value = 0;
    std::vector<double> vector;  ///< Of length 1.
};

/// Those of a symmetric matrix, greatest first, by cyclic Jacobi rotations. Unlike a library's vectorised
/// solver, it rounds the same way on every processor.
std::vector<Eigenpair> eigenpairs(Matrix matrix);

}  // namespace orrery::force
