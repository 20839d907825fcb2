#include "engine/scene/samples.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "engine/scene/unused_reading.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/generators.hpp"

namespace orrery::engine {
namespace {

constexpr std::string_view solarSystem =
#include "assets/solar-system.nwk.inc"
    ;

Document generated(std::string_view family, std::uint32_t nodes) {
    return {.graph = generate(family, nodes), .format = "sample"};
}

constexpr std::array<Sample, 12> allSamples{{
    {"solar-system", "The Solar System", "cone",
     [](Progress& progress) {
         return parseDocument(std::string(solarSystem), "solar-system.nwk", {}, progress);
     }},
    {"balanced", "Balanced tree", "cone", [](Progress&) { return generated("balanced-tree", 3906); }},
    {"random-tree", "Random tree", "hyperbolic", [](Progress&) { return generated("tree", 20'000); }},
    {"million", "A million nodes", "cone", [](Progress&) { return generated("tree", 1'000'000); }},
    {"landscape", "A million nodes as a map", "landscape",
     [](Progress&) { return generated("tree", 1'000'000); }},
    {"deep", "10,000 levels deep", "hyperbolic", [](Progress&) { return generated("deep-tree", 100'000); }},
    {"hubs", "Hubs with cross-links", "cone", [](Progress&) { return generated("scale-free", 300); }},
    {"communities", "Communities", "spring", [](Progress&) { return generated("communities", 1500); }},
    {"lattice", "Cubic lattice", "stress", [](Progress&) { return generated("cube", 343); }},
    {"flow", "Tasks in order", "layered3d", [](Progress&) { return generated("dag", 80); }},
    {"network", "Network on a grid", "weave", [](Progress&) { return generated("random", 40); }},
    {"k6", "K6 by Reduce-Forks", "reduce-forks", [](Progress&) { return generated("complete", 6); }},
}};

}  // namespace

std::span<const Sample> samples() {
    return allSamples;
}

const Sample* findSample(std::string_view path) {
    if (!path.starts_with(samplePrefix)) return nullptr;
    const std::string_view name = path.substr(samplePrefix.size());
    const auto found = std::ranges::find(samples(), name, &Sample::name);
    if (found != samples().end()) return &*found;
    throw UsageError(
        fmt::format("there is no sample '{}'; choose {}", name, listed(namesOf(samples()), "or")));
}

Document loadDocument(const std::string& path, const ReadOptions& options, Progress& progress) {
    const Sample* sample = findSample(path);
    Document document = sample ? sample->make(progress) : readDocument(path, options, progress);
    for (const Unused& flag : unusedReadingFlags(path, options, document))
        document.notices.push_back(flag.notice());
    return document;
}

}  // namespace orrery::engine
