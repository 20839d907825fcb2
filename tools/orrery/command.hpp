#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace orrery::cli {

class GivenFlags;

/// A positional argument ("FILE") or a flag ("-o,--output") and the variable that receives it.
struct Argument {
    std::string names;
    std::variant<bool*, std::string*, std::optional<std::string>*, std::uint64_t*,
                 std::optional<std::uint64_t>*, std::optional<double>*, std::vector<std::string>*>
        target;
    std::string valueName;
    std::string help;
    std::vector<std::string> choices;  ///< If any, the only values accepted.
    std::string group = "Options";
    bool required = false;
    GivenFlags* given = nullptr;  ///< If set, is told when the user gives the flag.
    int valueCount = 0;           ///< If not 0, the flag takes exactly this many values.

    bool isFlag() const { return names.starts_with('-'); }
    /// "-o" and "--output".
    std::vector<std::string> spellings() const {
        const std::size_t comma = names.find(',');
        if (comma == std::string::npos) return {names};
        return {names.substr(0, comma), names.substr(comma + 1)};
    }
};

/// A subcommand as plain data, so that only main.cpp pays for compiling CLI11.
struct Command {
    std::string name;
    std::string summary;
    std::string examples;
    std::vector<Argument> arguments;
    std::function<void()> run;  ///< Keeps the arguments' targets alive. Reports failure by throwing Error.
};

/// Prints each on a line of standard error.
void announce(const std::vector<std::string>& notices);

Command viewCommand();
Command infoCommand();
Command findCommand();
Command layoutsCommand();
Command layoutCommand();
Command metricsCommand();
Command clusterCommand();
Command viewpointCommand();
Command renderCommand();
Command recordCommand();
Command compareCommand();
Command generateCommand();
Command benchCommand();
Command manualCommand();
Command completionCommand();

inline std::vector<Command> allCommands() {
    return {viewCommand(),    renderCommand(),   recordCommand(), compareCommand(), layoutCommand(),
            layoutsCommand(), infoCommand(),     findCommand(),   metricsCommand(), viewpointCommand(),
            clusterCommand(), generateCommand(), benchCommand(),  manualCommand(),  completionCommand()};
}

}  // namespace orrery::cli
