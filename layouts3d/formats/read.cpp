#include "layouts3d/formats/read.hpp"

#include <system_error>
#include <utility>

#include "layouts3d/formats/detect.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/text/bytes.hpp"
#include "layouts3d/formats/text/encoding.hpp"

namespace orrery {

using namespace formats;

namespace {

void addNodeTable(Source& main, GraphBuilder& builder) {
    const ReadOptions& given = main.options();
    const ReadOptions options{.encoding = given.encoding, .table = {.label = given.table.label}};
    Source source(loadBytes(given.nodeTable, main.progress()), displayName(given.nodeTable), options,
                  main.progress());
    unpack(source);
    decodeText(source);
    (looksLikePajek(source) ? readPajekValues : readNodeTable)(source, builder);
    main.adoptRemarks(source, "node table ");
}

Document finish(Source& source, GraphBuilder& builder, std::string_view format) {
    if (!source.options().nodeTable.empty()) addNodeTable(source, builder);
    source.replaceText({});
    Document document = std::move(builder).finish();
    document.format = format;
    if (!source.options().clusters) document.graph.clusters = {};
    return document;
}

}  // namespace

Document readDocument(const std::filesystem::path& path, const ReadOptions& options, Progress& progress) {
    if (!options.format.empty()) namedFormat(options.format);
    std::error_code ignored;
    if (path == "-" || !std::filesystem::is_directory(path, ignored))
        return parseDocument(loadBytes(path, progress), displayName(path), options, progress);
    Source source("", path.native(), options, progress);
    GraphBuilder builder(source);
    readDirectory(path, source, builder);
    return finish(source, builder, "directory");
}

Document parseDocument(std::string bytes, std::string_view name, const ReadOptions& options,
                       Progress& progress) {
    progress.report("Reading", 0);
    Source source(std::move(bytes), name, options, progress);
    unpack(source);
    if (source.text().empty()) source.fail("is empty; there is no graph to read");
    const Format* format = options.format.empty() ? detectBinaryFormat(source) : &namedFormat(options.format);
    if (!format || !format->isBinary) decodeText(source);
    if (!format) format = &detectTextFormat(source);
    GraphBuilder builder(source);
    format->read(source, builder);
    const bool isDrawingFile = builder.placement.layout.has_value();
    return finish(source, builder, isDrawingFile ? "drawing" : format->name);
}

}  // namespace orrery
