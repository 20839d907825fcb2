#pragma once

#include <string_view>

#include "engine/scene/scene.hpp"

// Why a setting has no effect on a scene. Each returns nothing if it has one.
namespace orrery::engine {

inline std::string_view unless(bool isUsed, std::string_view reason) {
    return isUsed ? std::string_view() : reason;
}

inline std::string_view needsClusters(const Scene& scene) {
    return unless(scene.laidOut->clusters() && !scene.laidOut->clusters()->empty(), "there are no clusters");
}

inline std::string_view needsCones(const Scene& scene) {
    return unless(scene.laidOut->kind == DrawingKind::ConeTree, "the drawing is not a cone tree");
}

}  // namespace orrery::engine
