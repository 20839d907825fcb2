#pragma once

#include "layouts3d/pipeline/arrange.hpp"
