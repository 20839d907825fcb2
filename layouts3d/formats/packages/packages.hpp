#pragma once

#include "layouts3d/formats/builder/graph_builder.hpp"
#include "layouts3d/formats/json/json.hpp"

/// Lock files and bills of materials. An edge points from a package to one that it needs.
namespace orrery::formats {

/// package-lock.json of any version, or the output of `npm ls --json`.
bool isNpmJson(Json root);
void readNpmJson(Json root, Source& source, GraphBuilder& builder);

bool isCycloneDxJson(Json root);
void readCycloneDxJson(Json root, Source& source, GraphBuilder& builder);

/// SPDX 2 and 3.
bool isSpdxJson(Json root);
void readSpdxJson(Json root, Source& source, GraphBuilder& builder);

}  // namespace orrery::formats
