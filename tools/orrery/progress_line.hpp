#pragma once

#include <functional>
#include <thread>

#include "layouts3d/core/progress.hpp"

namespace orrery::cli {

/// While it lives, shows a job's progress as a bar on standard error, if that is a terminal.
class ProgressLine {
public:
    explicit ProgressLine(const Progress& progress);

private:
    std::jthread painter_;
};

}  // namespace orrery::cli
