#include "engine/storage/recent_files.hpp"

#include <algorithm>
#include <fstream>

#include <fmt/format.h>

#include "engine/storage/view_fields.hpp"
#include "layouts3d/core/error.hpp"
#include "layouts3d/core/output_file.hpp"

namespace orrery::engine {
namespace {

/// Version 2 is version 1 with a line of options, as a JSON object, below each path that has any.
constexpr std::string_view recentHeader = "orrery-recent 2";
constexpr std::string_view firstRecentHeader = "orrery-recent 1";
constexpr std::size_t mostRecent = 10;

storage::Json jsonOf(ReadOptions options) {
    storage::Json json;
    storage::Archive archive(json, nullptr);
    transfer(archive, options);
    return json;
}

ReadOptions optionsIn(const std::filesystem::path& path, const std::string& line) {
    const storage::JsonFile file(path, line);
    storage::Archive archive(file, file.root(), "", nullptr);
    ReadOptions options;
    transfer(archive, options);
    archive.finish();
    return options;
}

}  // namespace

RecentFiles::RecentFiles(std::filesystem::path store) : store_(std::move(store)) {
    load();
}

void RecentFiles::load() {
    std::ifstream file(store_);
    std::string line;
    if (!std::getline(file, line)) return;
    if (line != recentHeader && line != firstRecentHeader) {
        store_.clear();  // A later release's list is left alone.
        return;
    }
    sources_.clear();
    for (bool awaitsOptions = false; std::getline(file, line) && sources_.size() <= mostRecent;) {
        if (line.starts_with('/')) {
            sources_.push_back({line});
            awaitsOptions = true;
        } else if (!line.empty() && std::exchange(awaitsOptions, false)) {
            try {
                sources_.back().options = optionsIn(store_, line);
            } catch (const Error&) {
                sources_.pop_back();  // Without its options it would open as another graph.
            }
        }
    }
    sources_.resize(std::min(sources_.size(), mostRecent));
}

void RecentFiles::add(const Source& source) {
    std::error_code failure;
    Source entry{std::filesystem::canonical(source.path, failure), source.options};
    if (std::string& table = entry.options.nodeTable; !failure && !table.empty())
        table = std::filesystem::canonical(table, failure);
    if (failure || entry.path.find('\n') != std::string::npos) return;
    load();  // Another window may have added to it.
    std::erase(sources_, entry);
    sources_.insert(sources_.begin(), entry);
    sources_.resize(std::min(sources_.size(), mostRecent));
    if (!store_.empty()) save();
}

void RecentFiles::save() {
    std::string text = fmt::format("{}\n", recentHeader);
    for (const Source& source : sources_) {
        text += source.path + "\n";
        if (source.options != ReadOptions())
            text +=
                jsonOf(source.options).dump(-1, ' ', false, storage::Json::error_handler_t::replace) + "\n";
    }
    std::error_code ignored;
    std::filesystem::create_directories(store_.parent_path(), ignored);
    try {
        writeWhole(store_, text);
    } catch (const Error&) {
        store_.clear();
    }
}

std::string flagsOf(const ReadOptions& options) {
    const storage::Json json = jsonOf(options);
    std::string flags;
    for (const auto& item : json.items()) {
        const storage::Json& value = item.value();
        std::string name = item.key();
        std::string text = value.is_string() ? value.get<std::string>() : value.dump();
        if (name == "decimal_comma") {
            name = "decimal";
            text = value.get<bool>() ? "comma" : "point";
        } else if (value.is_boolean()) {
            text = value.get<bool>() ? "yes" : "no";
        }
        std::ranges::replace(name, '_', '-');
        flags += fmt::format("{}--{} {}", flags.empty() ? "" : " ", name, text);
    }
    return flags;
}

}  // namespace orrery::engine
