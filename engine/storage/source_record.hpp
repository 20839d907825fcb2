#pragma once

#include "engine/storage/json_archive.hpp"
#include "engine/storage/stored.hpp"

namespace orrery::engine::storage {

/// Writes where the source is, both from `storedFile`'s folder and in full, and a fingerprint of its graph.
void writeSource(Archive& archive, const std::filesystem::path& storedFile, const Origin& origin);

/// Finds the source and reads it, unless `origin` holds a graph already or `piped` stands in for it. Adds a
/// notice if it has moved or changed, and throws InputError if it is gone.
void readSource(Archive& archive, std::uint32_t version, const std::filesystem::path& storedFile,
                Origin& origin, const Origin& piped, std::vector<std::string>& notices, Progress& progress);

}  // namespace orrery::engine::storage
