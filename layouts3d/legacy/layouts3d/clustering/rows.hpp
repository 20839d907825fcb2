#pragma once

#include "layouts3d/registry/rows.hpp"
