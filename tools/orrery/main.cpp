#include <algorithm>
#include <cstdio>
#include <exception>
#include <new>
#include <span>
#include <string_view>

#include <CLI/CLI.hpp>

#include "layouts3d/core/error.hpp"
#include "tools/orrery/command.hpp"
#include "tools/orrery/given_flags.hpp"

namespace orrery::cli {
namespace {

enum ExitCode : std::uint8_t { Success = 0, Failure = 1, BadUsage = 2 };

std::string checkWholeNumber(const std::string& text) {
    const bool valid =
        !text.empty() && text.size() < 20 && text.find_first_not_of("0123456789") == std::string::npos;
    return valid ? "" : "'" + text + "' is not a whole number from 0 up";
}

const CLI::Option* addArgument(CLI::App& parser, const Argument& argument) {
    const auto add = [&]<class T>(T* target) {
        if constexpr (std::is_same_v<T, bool>) {
            return parser.add_flag(argument.names, *target, argument.help);
        } else {
            CLI::Option* option = parser.add_option(argument.names, *target, argument.help);
            if constexpr (std::is_same_v<T, std::uint64_t> || std::is_same_v<T, std::optional<std::uint64_t>>)
                option->check(checkWholeNumber);
            return option->type_name(argument.valueName)
                ->allow_extra_args(!argument.isFlag() && std::is_same_v<T, std::vector<std::string>>);
        }
    };
    CLI::Option* option =
        std::visit(add, argument.target)->group(argument.group)->required(argument.required);
    if (argument.valueCount > 0) option->type_size(argument.valueCount)->expected(1);
    if (!argument.choices.empty())
        option->transform(CLI::IsMember(argument.choices, CLI::ignore_case).description(""));
    return option;
}

void addCommand(CLI::App& program, const Command& command) {
    CLI::App* parser = program.add_subcommand(command.name, command.summary);
    std::vector<const CLI::Option*> options;
    options.reserve(command.arguments.size());
    for (const Argument& argument : command.arguments) options.push_back(addArgument(*parser, argument));
    parser->footer("Examples:\n" + command.examples)->callback([&command, options] {
        for (std::size_t at = 0; const Argument& argument : command.arguments)
            if (const CLI::Option* option = options[at++]; argument.given && option->count() > 0)
                argument.given->add(argument, option->results());
        command.run();
    });
}

/// `orrery FILE` and plain `orrery` mean `orrery view`.
bool namesNoCommand(std::span<const std::string> words, std::span<const Command> commands) {
    if (words.empty()) return true;
    const std::string& first = words.front();
    return first != "-h" && first != "--help" && first != "--version" &&
           std::ranges::find(commands, first, &Command::name) == commands.end();
}

ExitCode run(std::vector<std::string> words) {
    const std::vector<Command> commands = allCommands();
    CLI::App program("Orrery draws graphs and hierarchies in three dimensions.", "orrery");
    program.set_version_flag("--version", "Orrery " ORRERY_VERSION);
    program.footer("'orrery FILE' opens the window. 'orrery COMMAND --help' explains a command.");
    program.require_subcommand(1);
    for (const Command& command : commands) addCommand(program, command);

    if (namesNoCommand(words, commands)) words.insert(words.begin(), "view");
    std::ranges::reverse(words);  // CLI11 takes its words from the back.
    try {
        program.parse(words);
    } catch (const CLI::ParseError& error) {
        return program.exit(error) == 0 ? Success : BadUsage;
    }
    if (std::fflush(stdout) != 0 || std::ferror(stdout)) throw Error("cannot write to standard output");
    return Success;
}

ExitCode complain(const char* message, ExitCode code) {
    std::fprintf(stderr, "orrery: %s\n", message);
    return code;
}

}  // namespace
}  // namespace orrery::cli

int main(int argc, char** argv) {
    using namespace orrery::cli;
    try {
        return run({argv + 1, argv + argc});
    } catch (const orrery::UsageError& error) {
        return complain(error.what(), BadUsage);
    } catch (const std::bad_alloc&) {
        return complain("out of memory", Failure);
    } catch (const std::exception& error) {
        return complain(error.what(), Failure);
    }
}
