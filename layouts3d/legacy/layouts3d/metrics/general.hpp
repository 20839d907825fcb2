#pragma once

#include "layouts3d/drawing/general_metrics.hpp"
