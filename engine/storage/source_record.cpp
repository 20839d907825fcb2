#include "engine/storage/source_record.hpp"

#include <fmt/format.h>

#include "engine/scene/samples.hpp"
#include "engine/storage/fingerprint.hpp"
#include "engine/storage/view_fields.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::engine::storage {
namespace {

namespace fs = std::filesystem;

struct SourceRecord {
    std::string path;  ///< From the stored file's folder.
    std::string fullPath;
    ReadOptions options;
    std::uint32_t nodes = 0;
    std::uint32_t edges = 0;
    std::string fingerprint;
};

void transferRecord(Archive& archive, SourceRecord& record) {
    archive.field("path", record.path);
    archive.field("full_path", record.fullPath);
    archive.object("read", [&](Archive& inner) { transfer(inner, record.options); });
    archive.field("nodes", record.nodes);
    archive.field("edges", record.edges);
    archive.field("fingerprint", record.fingerprint);
}

fs::path inFull(const fs::path& path) {
    std::error_code ignored;
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
}

/// A file that was moved or copied together with the stored one comes first.
std::optional<fs::path> locateSource(const SourceRecord& record, const fs::path& folder) {
    std::error_code ignored;
    for (const fs::path& candidate :
         {folder / record.path, fs::path(record.fullPath), folder / fs::path(record.path).filename()})
        if (!record.path.empty() && fs::exists(candidate, ignored)) return inFull(candidate);
    return std::nullopt;
}

/// The recorded source where it is now. Adds a notice if it has moved, and fails if it is gone.
Source sourceOf(const SourceRecord& record, const Archive& archive, const fs::path& folder,
                std::vector<std::string>& notices) {
    Source source{record.path, record.options};
    if (findSample(record.path)) return source;
    const auto found = locateSource(record, folder);
    if (!found)
        archive.fail(
            "source",
            fmt::format("has moved or is gone: there is no {}. Put it beside this file, or name it as well",
                        record.fullPath.empty() ? record.path : record.fullPath));
    source.path = *found;
    if (!record.fullPath.empty() && *found != record.fullPath)
        notices.push_back(
            fmt::format("The source has moved from {} to {}.", record.fullPath, found->string()));
    if (!record.options.nodeTable.empty())
        source.options.nodeTable = found->parent_path() / record.options.nodeTable;
    return source;
}

/// Since version 1, files such as package-lock.json have readers of their own. The general reading that gives
/// the recorded graph is the one that the stored file was made with.
bool restoreEarlierReading(const SourceRecord& record, Origin& origin, Progress& progress) {
    const formats::Words general{"paths", "json", "table", "du", "adjacency-list", "matrix"};
    const std::string& now = origin.dataset->document.format;
    const bool isAsOld = formats::isOneOf(now, general) ||
                         formats::isOneOf(now, {"directory", "drawing", "dot", "gexf", "gml", "graphml",
                                                "libsea", "mesh", "mtx", "newick", "pajek"});
    if (record.nodes == 0 || !origin.source.options.format.empty() || isAsOld) return false;
    for (const std::string_view format : general) {
        Source source = origin.source;
        source.options.format = format;
        try {
            auto dataset = loadDataset(source, progress);
            const Graph& graph = dataset->document.graph;
            if (graph.nodeCount() != record.nodes || graph.edgeCount() != record.edges) continue;
            origin.source = std::move(source);
            origin.dataset = std::move(dataset);
            return true;
        } catch (const InputError&) {
            continue;
        }
    }
    return false;
}

}  // namespace

void writeSource(Archive& archive, const fs::path& storedFile, const Origin& origin) {
    const Source& source = origin.source;
    if (source.path.empty()) throw Error("no graph is open");
    const Graph& graph = origin.dataset->document.graph;
    SourceRecord record{source.path,       source.path,       source.options,
                        graph.nodeCount(), graph.edgeCount(), fingerprintOf(origin.dataset->document)};
    if (source.path != "-" && !findSample(source.path)) {
        record.fullPath = inFull(source.path);
        record.path = inFull(source.path).lexically_proximate(inFull(storedFile).parent_path());
    }
    if (source.path != "-" && !record.options.nodeTable.empty())
        record.options.nodeTable =
            inFull(record.options.nodeTable).lexically_proximate(fs::path(record.fullPath).parent_path());
    archive.object("source", [&](Archive& inner) { transferRecord(inner, record); });
}

void readSource(Archive& archive, std::uint32_t version, const fs::path& storedFile, Origin& origin,
                const Origin& piped, std::vector<std::string>& notices, Progress& progress) {
    SourceRecord record;
    archive.object("source", [&](Archive& inner) { transferRecord(inner, record); });
    if (!origin.dataset && record.path == "-") {
        if (!piped.dataset)
            archive.fail("source",
                         "was standard input; pipe the graph into 'orrery -' again, or name its file");
        origin = piped;
    }
    if (!origin.dataset) {
        if (record.path.empty()) archive.fail("source", "is missing; name the graph's file as well");
        origin.source = sourceOf(record, archive, inFull(storedFile).parent_path(), notices);
        origin.dataset = loadDataset(origin.source, progress);
        const Document& now = origin.dataset->document;
        const bool differs = now.graph.nodeCount() != record.nodes || now.graph.edgeCount() != record.edges;
        if (version == 1 && differs && restoreEarlierReading(record, origin, progress))
            notices.push_back(fmt::format("{} is read with --format {}, as it was when {} was saved.",
                                          origin.dataset->title, origin.source.options.format,
                                          storedFile.filename().string()));
    }
    if (record.fingerprint.empty() || record.fingerprint == fingerprintOf(origin.dataset->document)) return;
    const Graph& graph = origin.dataset->document.graph;
    const bool sameSize = graph.nodeCount() == record.nodes && graph.edgeCount() == record.edges;
    notices.push_back(fmt::format("{} has changed since {} was saved{}.", origin.dataset->title,
                                  storedFile.filename().string(),
                                  sameSize ? ""
                                           : fmt::format(": it had {} and {}", counted(record.nodes, "node"),
                                                         counted(record.edges, "edge"))));
}

}  // namespace orrery::engine::storage
