#pragma once

#include "layouts3d/registry/splits.hpp"
