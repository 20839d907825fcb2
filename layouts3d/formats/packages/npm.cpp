#include <fmt/format.h>

#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/packages/packages.hpp"

namespace orrery::formats {
namespace {

constexpr std::string_view modulesFolder = "node_modules/";

void describePackage(NodeId node, std::string_view name, Json package, GraphBuilder& builder) {
    builder.setLabel(node, name);
    for (const std::string_view key : {"version", "license"})
        if (package[key].isScalar()) builder.nodeAttributes.addText(node, key, package[key].text());
}

/// A lock file has a node for each folder that a package is installed in.
class NpmLockReader {
public:
    NpmLockReader(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    void read(Json root) {
        const std::string_view project = root["name"].isScalar() ? root["name"].text() : "project";
        root["packages"].isObject() ? listFlat(root["packages"], project) : listNested(root, project);
        for (const NodeId node : packages_.ids()) {
            source_.reach(packages_[node].place());
            link(node, packages_[node]);
        }
        if (!root["packages"].isObject()) adoptUnneeded();
        if (const auto top = folders_.find("")) builder_.declaredTree.roots = {NodeId{*top}};
        if (missing_ > 0)
            source_.notice(
                fmt::format("left out {} of dependencies that are not installed", counted(missing_, "edge")));
    }

private:
    void add(std::string_view folder, std::string_view name, Json package) {
        if (folder.size() > maxPathBytes)
            source_.fail(package.place(),
                         fmt::format("a path longer than the limit of {} bytes", maxPathBytes));
        if (folders_.intern(folder) < packages_.size()) return;
        const NodeId node = builder_.addNamedNode(folder.empty() ? name : folder);
        packages_.push_back(package);
        describePackage(node, name, package, builder_);
        builder_.nodeAttributes.addText(node, "scope", package["dev"].text() == "true" ? "dev" : "runtime");
    }

    /// Versions 2 and 3.
    void listFlat(Json packages, std::string_view project) {
        for (const auto [folder, package] : packages.members()) {
            const std::size_t last = folder.rfind(modulesFolder);
            std::string_view name = last == std::string_view::npos
                                        ? package["name"].text()
                                        : folder.substr(last + modulesFolder.size());
            if (name.empty()) name = folder.empty() ? project : folder;
            add(folder, name, package);
        }
    }

    /// Version 1.
    void listNested(Json root, std::string_view project) {
        add("", project, root);
        for (std::uint32_t next = 0; next < packages_.size(); ++next) {
            const std::string outer = std::string(folders_[next]) + (next > 0 ? "/" : "");
            for (const auto [name, package] : packages_[NodeId{next}]["dependencies"].members())
                if (package.isObject()) add(fmt::format("{}{}{}", outer, modulesFolder, name), name, package);
        }
    }

    /// As Node does: in the package's own node_modules, and then in that of each folder above.
    std::optional<std::uint32_t> resolve(std::string_view folder, std::string_view name) const {
        while (true) {
            const auto found = folders_.find(
                fmt::format("{}{}{}{}", folder, folder.empty() ? "" : "/", modulesFolder, name));
            if (found || folder.empty()) return found;
            folder = folder.substr(0, contains(folder, "/") ? folder.rfind('/') : 0);
        }
    }

    void link(NodeId node, Json package) {
        const auto addEdge = [&](std::uint32_t needed, std::string_view kind) {
            builder_.edgeAttributes.addText(builder_.addEdge(node, NodeId{needed}), "kind", kind);
        };
        if (const auto target = package["link"] ? folders_.find(package["resolved"].text()) : std::nullopt)
            addEdge(*target, "link");
        StringTable linked;
        for (const auto& [key, kind] :
             {std::pair("optionalDependencies", "optional"), std::pair("dependencies", "runtime"),
              std::pair("requires", "runtime"), std::pair("devDependencies", "dev")}) {
            for (const auto [name, range] : package[key].members()) {
                if (const std::uint32_t known = linked.size();
                    !range.isScalar() || linked.intern(name) < known)
                    continue;
                const auto needed = resolve(folders_[indexOf(node)], name);
                if (needed) addEdge(*needed, kind);
                missing_ += !needed && kind != std::string_view("optional");
            }
        }
    }

    /// Version 1 does not say what the project itself needs, so that is taken to be what nothing else needs.
    void adoptUnneeded() {
        NodeVector<bool> isNeeded(packages_.size());
        for (const Edge edge : builder_.edges()) isNeeded[edge.target] = true;
        for (const NodeId node : packages_.ids())
            if (indexOf(node) > 0 && !isNeeded[node]) builder_.addEdge(NodeId{0}, node);
        source_.notice(
            "a lock file of version 1 does not list the project's own dependencies, so the project "
            "points at the packages that no other needs");
    }

    Source& source_;
    GraphBuilder& builder_;
    StringTable folders_;  ///< Numbered like the nodes.
    NodeVector<Json> packages_;
    std::size_t missing_ = 0;
};

/// `npm ls` repeats a package wherever it is needed. Each version of it is one node.
void readNpmList(Json root, Source& source, GraphBuilder& builder) {
    const auto nodeOf = [&](std::string_view name, Json package) {
        const std::string_view version = package["version"].text();
        const NodeId node = builder.node(fmt::format("{}{}{}", name, version.empty() ? "" : "@", version));
        describePackage(node, name, package, builder);
        return node;
    };
    std::vector<std::pair<NodeId, Json>> queue{
        {nodeOf(root["name"].isScalar() ? root["name"].text() : "project", root), root}};
    builder.declaredTree.roots = {NodeId{0}};
    StringTable edges;
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const auto [node, package] = queue[next];
        source.reach(package.place());
        for (const auto [name, needed] : package["dependencies"].members()) {
            // An optional dependency that is not installed is an empty object.
            if (needed.members().empty()) continue;
            queue.emplace_back(nodeOf(name, needed), needed);
            if (edges.intern(fmt::format("{} {}", indexOf(node), indexOf(queue.back().first))) ==
                builder.edges().size())
                builder.addEdge(node, queue.back().first);
        }
    }
}

}  // namespace

bool isNpmJson(Json root) {
    // In package.json a dependency is a bare range of versions.
    bool listsPackages = false;
    for (const auto [name, package] : root["dependencies"].members())
        listsPackages |= package["version"].isScalar();
    return root["lockfileVersion"] || listsPackages;
}

void readNpmJson(Json root, Source& source, GraphBuilder& builder) {
    root["lockfileVersion"] ? NpmLockReader(source, builder).read(root) : readNpmList(root, source, builder);
}

}  // namespace orrery::formats
