#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/network_readers.hpp"

namespace orrery::formats {
namespace {

toml::table parseToml(const Source& source) {
    for (std::string_view rest = source.text(); !rest.empty();)
        if (const std::string_view line = takeLine(rest);
            static_cast<std::size_t>(std::ranges::count(line, '.')) > maxTomlDots)
            source.fail(line.begin(), fmt::format("a line with more than the limit of {} dots", maxTomlDots));
    try {
        return toml::parse(source.text());
    } catch (const toml::parse_error& error) {
        throw InputError(source.name(), error.source().begin.line,
                         "invalid TOML: " + excerpt(error.description()));
    }
}

/// Python's packages are the same in any letter case, and with any of "-_." between their words.
std::string packageKey(std::string_view name, std::string_view version = "") {
    std::string key = lowercase(name);
    std::ranges::replace_if(
        key, [](char c) { return c == '_' || c == '.'; }, '-');
    return version.empty() ? key : fmt::format("{} {}", key, version);
}

/// Cargo lists "name version", uv lists tables, and Poetry has a table with the names as keys.
std::vector<std::string> keysNeededBy(const toml::table& package) {
    std::vector<std::string> keys;
    if (const toml::table* byName = package["dependencies"].as_table())
        for (const auto& [name, range] : *byName) keys.push_back(packageKey(name.str()));
    if (const toml::array* list = package["dependencies"].as_array()) {
        for (const toml::node& entry : *list) {
            const toml::node_view<const toml::node> view(entry);
            std::string_view text = view.value_or(std::string_view());
            const std::string_view name = view["name"].value_or(takeWord(text));
            keys.push_back(packageKey(name, view["version"].value_or(takeWord(text))));
        }
    }
    return keys;
}

}  // namespace

bool looksLikeCargoLock(const Source& source) {
    const auto lines = firstLines(source.text(), 50);
    const auto first = std::ranges::find(lines, "[[package]]", trim);
    return first != lines.end() && first + 1 != lines.end() && first[1].starts_with("name = ");
}

void readCargoLock(Source& source, GraphBuilder& builder) {
    const toml::table file = parseToml(source);
    const toml::array* const packages = file["package"].as_array();
    if (!packages || !packages->is_array_of_tables())
        source.fail("has no [[package]]; there is no graph to read");
    std::unordered_map<std::string, NodeId> nodes;
    for (const toml::node& entry : *packages) {
        const toml::table& package = *entry.as_table();
        const std::string_view name = package["name"].value_or(std::string_view());
        const std::string_view version = package["version"].value_or(std::string_view());
        const NodeId node = builder.addNamedNode(fmt::format("{} {}", name, version));
        builder.setLabel(node, name);
        builder.nodeAttributes.addText(node, "version", version);
        nodes.emplace(packageKey(name), node);
        nodes.emplace(packageKey(name, version), node);
    }
    std::size_t missing = 0;
    for (const NodeId node : IdRange<NodeId>(builder.nodeCount())) {
        for (const std::string& key : keysNeededBy(*(*packages)[indexOf(node)].as_table())) {
            const auto needed = nodes.find(key);
            if (needed != nodes.end()) builder.addEdge(node, needed->second);
            missing += needed == nodes.end();
        }
    }
    if (missing > 0)
        source.notice(
            fmt::format("left out {} of dependencies that are not listed", counted(missing, "edge")));
}

}  // namespace orrery::formats
