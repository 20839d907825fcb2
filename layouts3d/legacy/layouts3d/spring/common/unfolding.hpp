#pragma once

#include "layouts3d/spring/common/solver.hpp"
