#pragma once

#include <functional>
#include <vector>

#include "engine/scene/scene.hpp"
#include "engine/scene/unused.hpp"

namespace orrery::engine {

using Scenes = std::vector<std::shared_ptr<const Scene>>;

/// A part of the SceneSettings, by its key in a view file, and where it makes a difference.
struct Setting {
    std::string key;
    std::function<bool(const SceneSettings&, const SceneSettings&)> differs;
    /// Returns nothing if the scene uses it. Null if every scene does.
    std::string_view (*whyUnused)(const Scene&) = nullptr;

    /// Empty unless there are scenes and none of them uses it.
    std::string_view whyUnusedIn(const Scenes& scenes) const;
};

/// Throws std::logic_error for an unknown key.
const Setting& settingWithKey(std::string_view key);

/// The keys of the settings in which the two differ.
std::vector<std::string> differingSettings(const SceneSettings& a, const SceneSettings& b);

/// The settings that some of the scenes have changed from `base`, and that none of those uses. Then
/// come the unusedValues() of each scene.
std::vector<Unused> unusedSettings(const Scenes& scenes, const SceneSettings& base = {});

/// The fields of a stored camera, named under `key`, that make no difference to the scene, or the
/// setting that it overrules.
std::vector<Unused> unusedInCamera(const Scene& scene, const Camera& camera, const std::string& key);

/// Both of the above, with the camera of the first scene.
std::vector<Unused> unusedInView(const Scenes& scenes, const Camera& camera);

}  // namespace orrery::engine
