#include <ranges>

#include "engine/batch/results.hpp"
#include "engine/batch/summary.hpp"
#include "engine/storage/stored.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using namespace engine;

/// A small graph, with names that the frozen samples use.
Origin smallOrigin() {
    Progress progress;
    Document document = parseDocument(
        "Sun Earth\nSun Saturn\nEarth Moon\nSaturn Titan\nSaturn Rhea\nTitan Rhea\n", "input", {}, progress);
    return {Source{"-"}, std::make_shared<const Dataset>("input", std::move(document))};
}

void buildFrom(const SceneSettings& settings, const Origin& origin, Progress& progress) {
    if (settings.style.nodeMesh.empty()) buildScene(settings, origin.dataset, progress).prepareForFrames();
}

/// A comparison opens the graphs that it names, which must not be whatever files the fuzzer thinks of.
bool namesOnlyTheSample(std::string_view text) {
    for (std::size_t at = text.find("path\""); at != std::string_view::npos; at = text.find("path\"", at + 1))
        if (!text.substr(at).starts_with(R"(path":"sample:k6")")) return false;
    return true;
}

void readAndUse(std::string_view format, std::string_view text) {
    static const ScratchFolder folder;
    static const Origin origin = smallOrigin();
    const std::filesystem::path path = folder.write("input", text);
    Progress progress;
    if (format == "view") {
        buildFrom(readView(path, origin, progress).content.settings, origin, progress);
    } else if (format == "tour") {
        const Tour tour = readTour(path, origin, {}, progress).content;
        for (const Keyframe& keyframe : tour.keyframes | std::views::take(4))
            buildFrom(keyframe.settings, origin, progress);
    } else if (format == "comparison" && namesOnlyTheSample(text)) {
        writeComparison(path, readComparison(path, progress).content);
    } else if (std::vector<std::string> notices; format == "results") {
        const std::vector<Outcome> outcomes = readResults(path, notices);
        resultsAsJson(outcomes);
        resultsAsText(outcomes);
    }
}

}  // namespace
}  // namespace orrery::test

/// Any bytes must give something usable or an error. libFuzzer chose the name.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    try {
        orrery::test::readAndUse(ORRERY_FUZZ_FORMAT, std::string(bytes, bytes + size));
    } catch (const orrery::Error&) {
        return 0;
    }
    return 0;
}
