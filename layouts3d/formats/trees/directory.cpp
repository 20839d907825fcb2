#include <algorithm>
#include <system_error>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <sys/stat.h>
#include <sys/vfs.h>

#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/text/encoding.hpp"
#include "layouts3d/formats/trees/file_tree.hpp"

namespace orrery::formats {
namespace {

namespace fs = std::filesystem;

struct Folder {
    fs::path path;
    NodeId node;
};

/// Sorted, so that the graph does not depend on the order in which the disk holds them.
std::vector<std::string> namesIn(const fs::path& folder, Progress& progress, std::uint32_t done,
                                 std::error_code& error) {
    std::vector<std::string> names;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        if (names.size() % 1024 == 0) progress.report("Scanning", done + names.size());
        names.push_back(entry->path().filename());
    }
    std::ranges::sort(names);
    return names;
}

/// The files of /proc have made-up sizes, one of them the whole address space.
bool isProcessFileSystem(const fs::path& folder) {
    constexpr long procMagic = 0x9fa0;
    struct statfs system {};
    return statfs(folder.c_str(), &system) == 0 && system.f_type == procMagic;
}

/// Empty for a file with one link.
std::string sharedInodeOf(const struct stat& status) {
    return status.st_nlink > 1 ? fmt::format("{}:{}", status.st_dev, status.st_ino) : "";
}

NodeId addRoot(const fs::path& path, FileTree& tree, GraphBuilder& builder) {
    std::string id = repairUtf8(path.native());
    while (id.size() > 1 && id.ends_with('/')) id.pop_back();
    const NodeId root = tree.addChild(noNode, id);
    std::error_code ignored;
    const fs::path name = fs::canonical(path, ignored).filename();
    if (!name.empty()) builder.setLabel(root, repairUtf8(name.native()));
    tree.setOwnBytes(root, 0);
    return root;
}

}  // namespace

void readDirectory(const fs::path& path, Source& source, GraphBuilder& builder) {
    FileTree tree(source, builder);
    std::vector<Folder> pending{{path, addRoot(path, tree, builder)}};
    std::size_t unreadable = 0;
    std::string firstFault;
    while (!pending.empty()) {
        const Folder folder = std::move(pending.back());
        pending.pop_back();
        std::error_code error;
        const bool hasSizes = !isProcessFileSystem(folder.path);
        for (const std::string& name : namesIn(folder.path, source.progress(), builder.nodeCount(), error)) {
            const NodeId node = tree.addChild(folder.node, repairUtf8(name));
            if (indexOf(node) % 256 == 0) source.progress().report("Scanning", indexOf(node));
            // lstat() does not follow symbolic links, so they are leaves and cannot form loops.
            fs::path inner = folder.path / name;
            struct stat status {};
            if (lstat(inner.c_str(), &status) != 0) error.assign(errno, std::generic_category());
            if (S_ISREG(status.st_mode) && hasSizes)
                tree.setFileBytes(node, static_cast<double>(status.st_size), sharedInodeOf(status));
            if (S_ISDIR(status.st_mode)) pending.push_back({std::move(inner), node});
        }
        if (error && builder.nodeCount() == 1) source.fail("cannot be read: " + error.message());
        if (error && unreadable++ == 0)
            firstFault = fmt::format("{}: {}", builder.id(folder.node), error.message());
    }
    if (unreadable > 0)
        source.notice(
            fmt::format("could not read all of {}, such as {}", counted(unreadable, "folder"), firstFault));
    tree.finish();
}

}  // namespace orrery::formats
