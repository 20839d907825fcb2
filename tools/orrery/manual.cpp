// The man page, made of what the commands say about themselves.

#include <algorithm>
#include <memory>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "layouts3d/core/output_file.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tools/orrery/command.hpp"

namespace orrery::cli {
namespace {

std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char character : text) {
        const std::size_t special = std::string_view("\\-'\n").find(character);
        constexpr std::array replacements{"\\e", "\\-", "\\(aq", "\n\\&"};
        escaped += special == std::string_view::npos ? std::string(1, character) : replacements.at(special);
    }
    return escaped;
}

std::string roffOption(const Argument& argument) {
    return fmt::format(
        ".TP\n\\fB{}\\fR {}\n{}\n", roff(fmt::format("{}", fmt::join(argument.spellings(), ", "))),
        argument.valueName.empty() ? "" : "\\fI" + roff(argument.valueName) + "\\fR", roff(argument.help));
}

/// Flags that several commands share are described once, after the commands.
bool isShared(const Argument& argument, std::span<const Command> commands) {
    const auto hasGroup = [&](const Command& command) {
        return std::ranges::find(command.arguments, argument.group, &Argument::group) !=
               command.arguments.end();
    };
    return argument.group != Argument().group && std::ranges::count_if(commands, hasGroup) > 1;
}

std::string manPage() {
    const std::vector<Command> commands = allCommands();
    std::string page =
        ".TH ORRERY 1 \"\" \"Orrery " ORRERY_VERSION
        "\"\n"
        ".SH NAME\norrery \\- draw graphs and hierarchies in three dimensions\n"
        ".SH SYNOPSIS\n\\fBorrery\\fR [\\fIFILE\\fR]\n.br\n\\fBorrery\\fR \\fICOMMAND\\fR "
        "[\\fIOPTION\\fR]... [\\fIFILE\\fR]\n"
        ".SH DESCRIPTION\nWithout a command, Orrery opens its window, where H lists the keys. Results go to "
        "standard "
        "output and notices to standard error. Output files are written whole or not at all.\n.SH COMMANDS\n";
    std::vector<std::pair<std::string, std::string>> shared;
    std::set<std::string> described;
    for (const Command& command : commands) {
        page += fmt::format(".SS {}\n{}.\n.PP\n.EX\n{}\n.EE\n", command.name, roff(command.summary),
                            roff(command.examples));
        for (const Argument& argument : command.arguments) {
            if (!isShared(argument, commands)) {
                page += roffOption(argument);
            } else if (described.insert(argument.names).second) {
                const auto group =
                    std::ranges::find(shared, argument.group, &std::pair<std::string, std::string>::first);
                (group == shared.end() ? shared.emplace_back(argument.group, "") : *group).second +=
                    roffOption(argument);
            }
        }
    }
    page += ".SH SHARED OPTIONS\n";
    for (const auto& [group, options] : shared) page += fmt::format(".SS {}\n{}", roff(group), options);
    page += ".SH LAYOUTS\n";
    for (const LayoutInfo& layout : layouts())
        page += fmt::format(".TP\n.B {}\n{}\n", roff(layout.name), roff(layout.summary));
    return page +
           ".SH EXIT STATUS\n0 on success, 1 for bad input or a failed job, 2 for bad usage.\n"
           ".SH SEE ALSO\n.BR ffmpeg (1),\nand the manual in share/doc/orrery.\n";
}

}  // namespace

Command manualCommand() {
    const auto output = std::make_shared<std::string>("-");
    return {.name = "manual",
            .summary = "Print the man page",
            .examples = "  orrery manual | man -l -",
            .arguments = {{.names = "-o,--output",
                           .target = output.get(),
                           .valueName = "OUT",
                           .help = "Write it there instead"}},
            .run = [output] { writeWhole(*output, manPage()); }};
}

}  // namespace orrery::cli
