#pragma once

#include "engine/scene/view.hpp"
#include "engine/storage/json_archive.hpp"

namespace orrery::engine::storage {

/// Reads or writes all of the settings but the source.
void transfer(Archive& archive, SceneSettings& settings);
void transfer(Archive& archive, Camera& camera);
void transfer(Archive& archive, ReadOptions& options);

}  // namespace orrery::engine::storage
