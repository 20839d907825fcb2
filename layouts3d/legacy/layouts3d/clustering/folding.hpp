#pragma once

#include "layouts3d/clustering/contraction.hpp"
