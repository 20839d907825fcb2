#pragma once

#include <cstdio>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <sys/types.h>

#include "layouts3d/core/progress.hpp"

namespace orrery::engine {

/// A program run without a shell, which reads what we write. It is killed if it outlives this object, and
/// Ctrl-C does not reach it.
class ChildProcess {
public:
    /// The first word is looked for on the PATH. Throws std::system_error if it cannot be started.
    explicit ChildProcess(std::vector<std::string> words);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// False if the program has stopped reading.
    bool write(std::span<const std::byte> bytes) const;

    struct Ending {
        bool succeeded = false;
        std::string output;  ///< Its standard output and error, after the name of the signal that ended it.
    };
    /// Ends its input and waits. Throws Cancelled.
    Ending finish(Progress& progress, std::string_view stage);

private:
    pid_t process_ = 0;
    int input_ = -1;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> errors_;
};

/// Starts a program without a shell, and leaves it to itself. Throws std::system_error if it cannot be
/// started.
void startDetached(std::vector<std::string> words);

}  // namespace orrery::engine
