#pragma once

#include "layouts3d/drawing/flat_metrics.hpp"
