#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "engine/scene/unused_settings.hpp"
#include "tools/orrery/given_flags.hpp"

namespace orrery::cli {

using namespace engine;

/// What a command makes, from what shows the most of a view to what shows the least.
enum class Output : std::uint8_t { Window, Pixels, Vector, Model, Drawing, Numbers, Clusters };

/// What decides where the camera stands.
enum class CameraSource : std::uint8_t { Flags, AutomaticTour, TourFile };

/// What is known of a command's work. Rules that need a part which is left out are passed over.
struct Job {
    Output output = Output::Pixels;
    CameraSource camera = CameraSource::Flags;
    std::filesystem::path outputFile;
    SceneSettings asked;        ///< What the flags ask for.
    std::string storedFile;     ///< A stored file that takes the place of `asked`.
    bool fileIsStored = false;  ///< FILE is a stored file, which names the graph and says how to read it.
    const Document* document = nullptr;
    Scenes scenes;  ///< All that are shown, in order.
};

/// Names on standard error each flag for reading, layout, clusters or the picture that was given and has no
/// effect on this job, and says why. Readers tell of the flags that a file's format does not use.
void reportUnusedFlags(const GivenFlags& given, const Job& job);

/// The fields of a stored view that an output of this kind has no place for.
std::vector<Unused> fieldsOutsideOutput(const Scene& scene, Output output);

/// The same as reportUnusedFlags() for all the reading flags, for one reason.
void reportReadingUnused(const GivenFlags& given, std::string_view reason);

}  // namespace orrery::cli
