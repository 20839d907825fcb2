#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace orrery {

/// A failure that the user can act on. The message is shown as it is.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A request that names something that does not exist, such as an unknown layout or option.
class UsageError : public Error {
public:
    using Error::Error;
};

/// A file that cannot be read: "file:line: cause". Lines count from 1.
class InputError : public Error {
public:
    InputError(std::string_view file, std::string_view cause)
        : Error(std::string(file).append(": ").append(cause)) {}
    InputError(std::string_view file, std::size_t line, std::string_view cause)
        : InputError(std::string(file).append(":").append(std::to_string(line)), cause) {}
};

/// Thrown out of a long job after Progress::cancel().
class Cancelled : public Error {
public:
    Cancelled() : Error("cancelled") {}
};

}  // namespace orrery
