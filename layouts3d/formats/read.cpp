#include "layouts3d/formats/read.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "layouts3d/formats/archives/archive_reader.hpp"
#include "layouts3d/formats/archives/unwrap.hpp"
#include "layouts3d/formats/foreign.hpp"
#include "layouts3d/formats/guess.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/lineage_columns.hpp"
#include "layouts3d/formats/tables/node_table.hpp"
#include "layouts3d/formats/text/bytes.hpp"
#include "layouts3d/formats/text/encoding.hpp"

namespace orrery {

using namespace formats;

namespace {

void addNodeTable(Source& main, GraphBuilder& builder) {
    const ReadOptions& given = main.options();
    const ReadOptions options{.encoding = given.encoding,
                              .table = {.header = given.table.header, .label = given.table.label}};
    Source source(loadBytes(given.nodeTable, main.progress()), displayName(given.nodeTable), options,
                  main.progress());
    unwrap(source, Wanted::NodeTable);
    if (isArchive(source)) source.fail("is an archive of several files; unpack the table of nodes");
    refuseSubstitutes(source);
    decodeText(source);
    const bool sharesHeaderFlag =
        std::ranges::find(main.findings(), "header", &Finding::subject) != main.findings().end();
    looksLikePajek(source) ? readPajekValues(source, builder)
                           : readNodeTable(source, builder, sharesHeaderFlag);
    builder.noticeStrayCells(source);
    main.adoptRemarks(source, "node table ");
}

Document finish(Source& source, GraphBuilder& builder, std::string_view format) {
    builder.noticeStrayCells(source);
    source.replaceText({});
    source.loadSibling = nullptr;
    if (!source.options().nodeTable.empty()) addNodeTable(source, builder);
    if (!builder.format.empty()) format = builder.format;
    const bool isDrawingFile = builder.placement.layout.has_value();
    Document document = std::move(builder).finish();
    document.format = isDrawingFile ? "drawing" : format;
    if (!source.options().clusters) document.graph.clusters = {};
    return document;
}

/// The fault may lie with the guess, so the message names the readings that do work.
void readGuessed(const Format& format, Source& source, GraphBuilder& builder) {
    try {
        format.read(source, builder);
    } catch (const InputError& error) {
        const std::string message = error.what() + otherReadings(source, &format);
        const std::size_t cause = message.find(": ", source.name().size());
        throw InputError(message.substr(0, cause), message.substr(cause + 2));
    }
}

const Format* formatAskedFor(const ReadOptions& options) {
    if (options.format.empty()) return nullptr;
    const Format& named = namedFormat(options.format);
    return named.name == "table" && asksForLineages(options.table) ? &namedFormat("lineages") : &named;
}

Document readSource(Source& source) {
    const Format* format = formatAskedFor(source.options());
    unwrap(source, Wanted::Graph);
    if (source.text().empty()) source.fail("is empty; there is no graph to read");
    refuseSubstitutes(source);
    if (!format) format = detectBinaryFormat(source);
    if (!format || !format->isBinary) decodeText(source);
    if (!format) format = &detectTextFormat(source);
    GraphBuilder builder(source);
    format->guess ? readGuessed(*format, source, builder) : format->read(source, builder);
    return finish(source, builder, format->name);
}

/// Also finds the file with ".gz" after its name.
std::optional<std::filesystem::path> findFile(const std::filesystem::path& folder, std::string_view name) {
    std::error_code ignored;
    for (const std::string& candidate : {std::string(name), std::string(name) + ".gz"})
        if (std::filesystem::is_regular_file(folder / candidate, ignored)) return folder / candidate;
    return std::nullopt;
}

Document readFile(const std::filesystem::path& path, const ReadOptions& options, Progress& progress) {
    Source source(loadBytes(path, progress), displayName(path), options, progress);
    if (path != "-")
        source.loadSibling = [&](std::string_view name) {
            const auto sibling = findFile(path.parent_path(), name);
            return sibling ? std::optional(loadBytes(*sibling, progress)) : std::nullopt;
        };
    return readSource(source);
}

}  // namespace

Document readDocument(const std::filesystem::path& path, const ReadOptions& options, Progress& progress) {
    const Format* const format = formatAskedFor(options);
    std::error_code ignored;
    if (path == "-" || !std::filesystem::is_directory(path, ignored))
        return readFile(path, options, progress);
    if (const auto taxa = findFile(path, "nodes.dmp");
        taxa && findFile(path, "names.dmp") && (!format || format->name == "taxdump")) {
        Document document = readFile(*taxa, options, progress);
        if (!format)
            document.notices.push_back(path.native() +
                                       ": read as NCBI's taxonomy; --format paths shows the folder's files");
        return document;
    }
    Source source("", path.native(), options, progress);
    GraphBuilder builder(source);
    readDirectory(path, source, builder);
    return finish(source, builder, "directory");
}

Document parseDocument(std::string bytes, std::string_view name, const ReadOptions& options,
                       Progress& progress) {
    progress.report("Reading", 0);
    Source source(std::move(bytes), name, options, progress);
    return readSource(source);
}

}  // namespace orrery
