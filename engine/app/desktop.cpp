#include "engine/app/desktop.hpp"

#include <algorithm>
#include <system_error>

#include <fmt/format.h>

#include "engine/capture/child_process.hpp"
#include "layouts3d/formats/text/scan.hpp"
#include "layouts3d/query/lineage.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery::engine::gui {
namespace {

bool isWebAddress(std::string_view text) {
    return (formats::startsWithIgnoringCase(text, "http://") ||
            formats::startsWithIgnoringCase(text, "https://")) &&
           std::ranges::none_of(text, [](unsigned char letter) { return letter <= ' '; });
}

}  // namespace

std::optional<std::filesystem::path> folderOf(const Document& document, NodeId node) {
    const bool isOfFiles = document.format == "paths" || countsBytes(document, bytesAttribute) ||
                           hasPathAsId(document.graph, node);
    if (!isOfFiles) return std::nullopt;
    std::error_code failure;
    const std::filesystem::path file = std::filesystem::absolute(document.graph.id(node), failure);
    if (failure || !std::filesystem::exists(std::filesystem::symlink_status(file, failure)))
        return std::nullopt;
    // Only a folder is ever opened, so nothing can be run.
    const std::filesystem::path folder = std::filesystem::canonical(file.parent_path(), failure);
    return std::filesystem::is_directory(folder, failure) ? std::optional(folder) : std::nullopt;
}

std::optional<std::string> addressOf(const Graph& graph, NodeId node) {
    for (const std::string_view name : {graph.id(node), graph.label(node)})
        if (isWebAddress(name)) return std::string(name);
    for (const Attribute& attribute : graph.nodeAttributes)
        if (auto text = attribute.text(indexOf(node)); text && isWebAddress(*text)) return text;
    return std::nullopt;
}

void openOnDesktop(const std::string& folderOrAddress) {
    try {
        startDetached({"xdg-open", folderOrAddress});
    } catch (const std::system_error& error) {
        throw Error(fmt::format("cannot start xdg-open for {}: {}. It comes with the package xdg-utils",
                                folderOrAddress, error.code().message()));
    }
}

}  // namespace orrery::engine::gui
