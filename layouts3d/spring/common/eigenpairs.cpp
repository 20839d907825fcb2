#include "layouts3d/spring/common/eigenpairs.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace orrery::force {
namespace {

/// Makes entry (p, q) zero. Returns false if it is negligible already.
bool annihilate(Matrix& matrix, std::vector<Eigenpair>& pairs, std::size_t p, std::size_t q,
                double negligible) {
    if (std::abs(matrix[p][q]) <= negligible) return false;
    const double cotangent = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);
    const double tangent =
        std::copysign(1.0, cotangent) / (std::abs(cotangent) + std::sqrt(cotangent * cotangent + 1));
    const double cosine = 1 / std::sqrt(tangent * tangent + 1);
    const auto turn = [&](double& a, double& b) {
        const double first = cosine * (a - tangent * b);
        b = cosine * (b + tangent * a);
        a = first;
    };
    for (std::vector<double>& row : matrix) turn(row[p], row[q]);
    for (std::size_t at = 0; at < matrix.size(); ++at) {
        turn(matrix[p][at], matrix[q][at]);
        turn(pairs[p].vector[at], pairs[q].vector[at]);
    }
    return true;
}

}  // namespace

std::vector<Eigenpair> eigenpairs(Matrix matrix) {
    constexpr int mostSweeps = 30;
    const std::size_t size = matrix.size();
    std::vector<Eigenpair> pairs(size, {0, std::vector<double>(size)});
    double negligible = 0;
    for (std::size_t at = 0; at < size; ++at) {
        pairs[at].vector[at] = 1;
        negligible += 1e-8 * std::abs(matrix[at][at]);
    }
    bool turned = true;
    for (int sweep = 0; turned && sweep < mostSweeps; ++sweep) {
        turned = false;
        for (std::size_t p = 0; p < size; ++p)
            for (std::size_t q = p + 1; q < size; ++q) turned |= annihilate(matrix, pairs, p, q, negligible);
    }
    for (std::size_t at = 0; at < size; ++at) pairs[at].value = matrix[at][at];
    std::ranges::sort(pairs, std::greater(), &Eigenpair::value);
    return pairs;
}

}  // namespace orrery::force
