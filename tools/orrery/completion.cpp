// Completion scripts, made of what the commands say about themselves.

#include <memory>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "layouts3d/clustering/cluster_request.hpp"
#include "layouts3d/core/output_file.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/read.hpp"
#include "layouts3d/graph/generators.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tools/orrery/command.hpp"

namespace orrery::cli {
namespace {

/// The words that may follow a flag, separated by spaces; empty for files or anything.
std::string valuesFor(const Argument& argument) {
    const auto joined = [](const auto& words) { return fmt::format("{}", fmt::join(words, " ")); };
    if (argument.names.starts_with("--layout")) return "auto " + joined(namesOf(layouts()));
    if (argument.names == "--format") return joined(formatNames());
    if (argument.names == "--clusters" || argument.names == "--method")
        return joined(namesOf(clusterSources()));
    if (argument.names == "--family" || argument.names == "FAMILY") return joined(namesOf(families()));
    return joined(argument.choices);
}

std::string bashCompletion(std::span<const Command> commands) {
    std::string values;
    std::string flags;
    for (const Command& command : commands) {
        std::string words = "--help";
        std::string plain;
        for (const Argument& argument : command.arguments) {
            const std::string choices = valuesFor(argument);
            if (!argument.isFlag()) plain += choices;
            for (const std::string& name :
                 argument.isFlag() ? argument.spellings() : std::vector<std::string>()) {
                words += " " + name;
                if (!choices.empty())
                    values += fmt::format("        {}/{}) words='{}' ;;\n", command.name, name, choices);
            }
        }
        if (!plain.empty()) values += fmt::format("        {0}/{0}) words='{1}' ;;\n", command.name, plain);
        flags += fmt::format("        {}) words='{}' ;;\n", command.name, words);
    }
    return fmt::format(R"(_orrery() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} command=view words= commands='{}'
    ((COMP_CWORD > 1)) && [[ " $commands " == *" ${{COMP_WORDS[1]}} "* ]] && command=${{COMP_WORDS[1]}}
    case $command/${{COMP_WORDS[COMP_CWORD - 1]}} in
{}    esac
    [[ $word == -* ]] && case $command in
{}    esac
    ((COMP_CWORD == 1)) && [[ $word != -* ]] && words=$commands
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _orrery orrery
)",
                       fmt::join(namesOf(commands), " "), values, flags);
}

std::string quotedForFish(std::string_view text) {
    std::string result = "'";
    for (const char character : text)
        result.append(character == '\'' || character == '\\' ? "\\" : "") += character;
    return result + "'";
}

std::string fishRule(const Command& command, const Argument& argument) {
    const std::string choices = valuesFor(argument);
    if (!argument.isFlag() && choices.empty()) return {};
    std::string rule = fmt::format("complete -c orrery -n '__fish_seen_subcommand_from {}'", command.name);
    for (const std::string& name : argument.isFlag() ? argument.spellings() : std::vector<std::string>())
        rule += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
    if (!std::holds_alternative<bool*>(argument.target))
        rule += choices.empty() ? " -r" : " -x -a " + quotedForFish(choices);
    return fmt::format("{} -d {}\n", rule, quotedForFish(argument.help));
}

std::string fishCompletion(std::span<const Command> commands) {
    std::string script;
    for (const Command& command : commands) {
        script += fmt::format("complete -c orrery -n __fish_use_subcommand -a {} -d {}\n", command.name,
                              quotedForFish(command.summary));
        for (const Argument& argument : command.arguments) script += fishRule(command, argument);
    }
    return script;
}

std::string completionFor(std::string_view shell) {
    const std::vector<Command> commands = allCommands();
    if (shell == "fish") return fishCompletion(commands);
    if (shell == "bash") return bashCompletion(commands);
    // Zsh runs bash's function. This file is the body of _orrery, so the function takes another name.
    std::string script = bashCompletion(commands);
    script.erase(script.rfind("complete -o"))
        .replace(0, std::string_view("_orrery").size(), "_orrery_as_in_bash");
    return "#compdef orrery\nautoload -U +X bashcompinit && bashcompinit\n" + script +
           "_bash_complete -o default -F _orrery_as_in_bash\n";
}

}  // namespace

Command completionCommand() {
    const auto words = std::make_shared<std::pair<std::string, std::string>>("", "-");
    return {.name = "completion",
            .summary = "Print a shell's completion script",
            .examples = "  source <(orrery completion bash)",
            .arguments = {{.names = "SHELL",
                           .target = &words->first,
                           .help = "bash, zsh or fish",
                           .choices = {"bash", "zsh", "fish"},
                           .required = true},
                          {.names = "-o,--output",
                           .target = &words->second,
                           .valueName = "OUT",
                           .help = "Write it there instead"}},
            .run = [words] { writeWhole(words->second, completionFor(words->first)); }};
}

}  // namespace orrery::cli
