#include "layouts3d/spring/kernels/kernels.hpp"

// Highway compiles this file once for each instruction set, by including it again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "layouts3d/spring/kernels/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace orrery::force::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, blockSize>;
using Floats = hn::Vec<Tag>;

HWY_INLINE Floats all(float value) {
    return hn::Set(Tag(), value);
}

HWY_INLINE Floats load(const float& first) {
    return hn::LoadU(Tag(), &first);
}

HWY_INLINE void store(Floats values, float& first) {
    hn::StoreU(values, Tag(), &first);
}

HWY_INLINE Floats squaredLength(Floats x, Floats y, Floats z) {
    return hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Mul(z, z));
}

/// Not fused, because not every instruction set can.
HWY_INLINE Floats plusProduct(Floats sum, Floats a, Floats b) {
    return hn::Add(sum, hn::Mul(a, b));
}

/// Closes the share `rate` of the gap between `wanted` and the nodes' distances from the given points.
HWY_INLINE void pull(PointBlock& nodes, std::size_t lane, Floats x, Floats y, Floats z, Floats wanted,
                     Floats rate) {
    const Floats dx = hn::Sub(load(nodes.x[lane]), x);
    const Floats dy = hn::Sub(load(nodes.y[lane]), y);
    const Floats dz = hn::Sub(load(nodes.z[lane]), z);
    const Floats drawn = hn::Sqrt(hn::Add(squaredLength(dx, dy, dz), all(1e-12F)));
    const Floats factor = hn::Div(hn::Mul(rate, hn::Sub(wanted, drawn)), drawn);
    store(plusProduct(load(nodes.x[lane]), dx, factor), nodes.x[lane]);
    store(plusProduct(load(nodes.y[lane]), dy, factor), nodes.y[lane]);
    store(plusProduct(load(nodes.z[lane]), dz, factor), nodes.z[lane]);
}

FieldBlock fieldKernel(const PointBlock& points, std::span<const Charge> charges,
                       std::span<const std::uint32_t> chosen) {
    const Floats softening = all(1e-4F);
    FieldBlock field;
    for (std::size_t lane = 0; lane < blockSize; lane += hn::Lanes(Tag())) {
        const Floats x = load(points.x[lane]);
        const Floats y = load(points.y[lane]);
        const Floats z = load(points.z[lane]);
        Floats pushX = all(0);
        Floats pushY = all(0);
        Floats pushZ = all(0);
        Floats stiffness = all(0);
        for (const std::uint32_t index : chosen) {
            const Charge& charge = charges[index];
            const Floats dx = hn::Sub(x, all(charge.x));
            const Floats dy = hn::Sub(y, all(charge.y));
            const Floats dz = hn::Sub(z, all(charge.z));
            const Floats square = squaredLength(dx, dy, dz);
            const Floats soft = hn::Add(square, softening);
            const Floats cube = hn::Mul(soft, hn::Sqrt(soft));
            const Floats factor =
                hn::IfThenElseZero(hn::Gt(square, all(0)), hn::Div(all(charge.amount), cube));
            pushX = plusProduct(pushX, dx, factor);
            pushY = plusProduct(pushY, dy, factor);
            pushZ = plusProduct(pushZ, dz, factor);
            stiffness = hn::Add(stiffness, factor);
        }
        store(pushX, field.push.x[lane]);
        store(pushY, field.push.y[lane]);
        store(pushZ, field.push.z[lane]);
        store(stiffness, field.stiffness[lane]);
    }
    return field;
}

void pivotKernel(std::span<PointBlock> nodes, std::span<const float> horizons, const PivotTerms& terms) {
    const PivotTerms own = terms;  // Stores to the nodes cannot alias a copy.
    for (std::size_t at = 0; at < nodes.size() * blockSize; at += hn::Lanes(Tag())) {
        const Floats wanted = load(own.distances[at]);
        const Floats rate = hn::Min(hn::Div(all(own.rate), hn::Mul(wanted, wanted)), all(own.mostRate));
        pull(nodes[at / blockSize], at % blockSize, all(own.x), all(own.y), all(own.z), wanted,
             hn::IfThenElseZero(hn::Ge(wanted, load(horizons[at])), rate));
    }
}

void partnerKernel(std::span<PointBlock> nodes, std::span<const NearBlock> terms,
                   std::span<const PointBlock> others, float rate) {
    const PointBlock& first = others.front();
    for (std::size_t block = 0; block < nodes.size(); ++block) {
        for (std::size_t lane = 0; lane < blockSize; lane += hn::Lanes(Tag())) {
            const auto places = hn::LoadU(hn::RebindToSigned<Tag>(), &terms[block].partners[lane]);
            const Floats wanted = load(terms[block].distances[lane]);
            const Floats weight = hn::Mul(all(rate), load(terms[block].weights[lane]));
            pull(nodes[block], lane, hn::GatherIndex(Tag(), first.x.data(), places),
                 hn::GatherIndex(Tag(), first.y.data(), places),
                 hn::GatherIndex(Tag(), first.z.data(), places), wanted,
                 hn::Min(hn::Div(weight, hn::Mul(wanted, wanted)), all(0.5F)));
        }
    }
}

}  // namespace
}  // namespace orrery::force::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace orrery::force {

HWY_EXPORT(fieldKernel);
HWY_EXPORT(pivotKernel);
HWY_EXPORT(partnerKernel);

FieldBlock sumField(const PointBlock& points, std::span<const Charge> charges,
                    std::span<const std::uint32_t> chosen) {
    return HWY_DYNAMIC_DISPATCH(fieldKernel)(points, charges, chosen);
}

void pullTowardsPivot(std::span<PointBlock> nodes, std::span<const float> horizons, const PivotTerms& terms) {
    HWY_DYNAMIC_DISPATCH(pivotKernel)(nodes, horizons, terms);
}

void pullTowardsPartners(std::span<PointBlock> nodes, std::span<const NearBlock> terms,
                         std::span<const PointBlock> all, float rate) {
    HWY_DYNAMIC_DISPATCH(partnerKernel)(nodes, terms, all, rate);
}

}  // namespace orrery::force
#endif
