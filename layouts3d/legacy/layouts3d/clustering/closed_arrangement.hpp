#pragma once

#include "layouts3d/pipeline/closed_arrangement.hpp"
