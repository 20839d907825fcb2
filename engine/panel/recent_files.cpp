#include "engine/panel/recent_files.hpp"

#include <fstream>

#include "layouts3d/core/environment.hpp"
#include "layouts3d/core/error.hpp"
#include "layouts3d/core/output_file.hpp"

namespace orrery {
namespace {

constexpr std::string_view header = "orrery-recent 1";
constexpr std::size_t mostKept = 10;

}  // namespace

RecentFiles::RecentFiles(std::filesystem::path store) : store_(std::move(store)) {
    std::ifstream file(store_);
    std::string line;
    if (std::getline(file, line) && line != header) store_.clear();  // A later release's list is left alone.
    while (!store_.empty() && paths_.size() < mostKept && std::getline(file, line)) paths_.push_back(line);
}

std::filesystem::path RecentFiles::standardStore() {
    if (const std::filesystem::path state = environmentValue("XDG_STATE_HOME"); !state.empty())
        return state / "orrery/recent";
    if (const std::filesystem::path home = environmentValue("HOME"); !home.empty())
        return home / ".local/state/orrery/recent";
    return {};
}

void RecentFiles::add(const std::filesystem::path& path) {
    std::error_code failure;
    const std::string full = std::filesystem::canonical(path, failure);
    if (failure || full.find('\n') != std::string::npos) return;
    std::erase(paths_, full);
    paths_.insert(paths_.begin(), full);
    paths_.resize(std::min(paths_.size(), mostKept));
    if (store_.empty()) return;

    std::filesystem::create_directories(store_.parent_path(), failure);
    try {
        OutputFile file(store_);
        file.write(std::string(header) + "\n");
        for (const std::string& line : paths_) file.write(line + "\n");
        file.commit();
    } catch (const Error&) {
        store_.clear();
    }
}

}  // namespace orrery
