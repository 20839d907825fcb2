#pragma once

#include <fmt/format.h>

#include "tests/engine/annotated.hpp"

namespace orrery::test {

/// Five lands of five towns, each with a "src" of `houses` leaves. A land's ids begin with its letter, as in
/// "b/b-town3/src/7". The nodes' `town` has 25 values.
inline Document landsAndTowns(int houses = 60) {
    std::string table = "id,parent,name,town\nworld,,world,\n";
    for (const char land : std::string_view("abcde")) {
        table += fmt::format("{0},world,{0}-land,\n", land);
        for (int number = 0; number < 5; ++number) {
            const std::string town = fmt::format("{0}/{0}-town{1}", land, number);
            table += fmt::format("{0},{1},{2},{2}\n{0}/src,{0},src,{2}\n", town, land, town.substr(2));
            for (int house = 0; house < houses; ++house)
                table += fmt::format("{0}/src/{1},{0}/src,house {1},{2}\n", town, house, town.substr(2));
        }
    }
    Progress progress;
    return parseDocument(std::move(table), "lands.csv", {}, progress);
}

inline NodeId nodeIn(const Scene& scene, std::string_view id) {
    return scene.laidOut->dataset->withId(id);
}

inline Camera viewOfBranch(const Scene& scene, std::string_view id) {
    Camera camera = nodeView(scene, nodeIn(scene, id), openingView(scene, 4.0 / 3), 4.0 / 3);
    camera.distance *= 0.7;
    return camera;
}

}  // namespace orrery::test
