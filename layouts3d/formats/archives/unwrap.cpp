#include "layouts3d/formats/archives/unwrap.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/archives/workbook.hpp"
#include "layouts3d/formats/format_table.hpp"
#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/text/encoding.hpp"
#include "layouts3d/formats/trees/file_tree.hpp"

namespace orrery::formats {
namespace {

std::string_view fileNameOf(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

/// What comes with a data set and is no graph: its description, and what the packer's system left behind.
bool isAccessory(std::string_view path) {
    const std::string_view name = fileNameOf(path);
    const auto opensName = [&](std::string_view word) { return startsWithIgnoringCase(name, word); };
    return contains(path, "__MACOSX/") ||
           std::ranges::any_of(Words{".", "readme", "licen", "copying", "citation", "meta.", "thumbs.db"},
                               opensName) ||
           isOneOf(extensionOf(name),
                   {"pdf", "html", "htm", "png", "jpg", "jpeg", "svg", "bib", "md5", "sha256"});
}

/// KONECT calls its edge lists "out.NAME".
bool hasNameOfGraph(std::string_view path) {
    const std::string extension = innerExtensionOf(path);
    return formatWithExtension(extension) || fileNameOf(path).starts_with("out.") ||
           isOneOf(extension, {"txt", "xml", "xlsx", "xlsm", "graph", "dat", "tab", "lock", "log"});
}

std::vector<std::string> filesIn(const Source& source, UnpackingLimit limit, std::size_t most) {
    std::vector<std::string> paths;
    ArchiveReader reader(source.text(), ArchiveReader::Content::Members, limit, source);
    for (auto member = reader.next(); member && paths.size() < most; member = reader.next())
        if (member->isFile) paths.push_back(std::move(member->path));
    return paths;
}

std::optional<std::size_t> chooseMember(std::span<const std::string> paths, Wanted wanted, Source& source) {
    if (const auto picked = source.pick(paths, "file")) return picked;
    const auto named = [&](std::string_view name) { return std::ranges::find(paths, name, fileNameOf); };
    if (wanted == Wanted::Graph && named("names.dmp") != paths.end() && named("nodes.dmp") != paths.end())
        return named("nodes.dmp") - paths.begin();
    const auto found = std::ranges::find_if_not(paths, isAccessory);
    if (found == paths.end() || !std::all_of(found + 1, paths.end(), isAccessory)) return std::nullopt;
    const bool hasNoExtension = innerExtensionOf(*found).empty();
    if (!hasNameOfGraph(*found) && !hasNoExtension && source.options().format.empty()) return std::nullopt;
    return found - paths.begin();
}

/// A name such as "notes.txt" promises nothing, so the content decides. A large file is taken for data.
bool couldBeGraph(std::string_view path, std::string_view bytes, const Source& archive) {
    constexpr std::size_t mostBytes = 1 << 23;
    if (formatWithExtension(innerExtensionOf(path)) || !archive.options().format.empty() ||
        bytes.size() > mostBytes)
        return true;
    Source member(std::string(bytes), path, archive.options(), archive.progress());
    try {
        if (!compressionOf(bytes).empty() || detectBinaryFormat(member)) return true;
        decodeText(member);
        detectTextFormat(member);
    } catch (const InputError&) {
        return false;
    }
    return true;
}

/// False if the archive is to be shown as the tree of its files.
bool enterArchive(Source& source, Wanted wanted, UnpackingLimit limit) {
    // An archive of more files is no data set, and is not unpacked twice to learn that.
    constexpr std::size_t mostFilesOfData = 10'000;
    const bool picks = !source.options().pick.empty();
    const auto paths = filesIn(source, limit, picks ? maxNodes : mostFilesOfData);
    const auto has = [&](std::string_view path) { return std::ranges::find(paths, path) != paths.end(); };
    if (has("xl/workbook.xml")) {
        enterSheet(source, wanted, limit);
        return true;
    }
    if (has("xl/workbook.bin") || (has("mimetype") && has("content.xml")) || has("Index/Document.iwa"))
        source.fail(
            "this is an office document of a kind that Orrery does not read; save the sheet as xlsx or CSV");
    const auto chosen =
        paths.size() < mostFilesOfData || picks ? chooseMember(paths, wanted, source) : std::nullopt;
    if (!chosen) return false;

    const std::string& path = paths[*chosen];
    std::string bytes = readMember(source.text(), path, limit, source).value_or("");
    if (!picks && wanted == Wanted::Graph && !couldBeGraph(path, bytes, source)) return false;
    if (paths.size() > 1 && !picks)
        source.notice(fmt::format("read {}, one of its {}; --format archive shows the tree of them all",
                                  excerpt(path), counted(paths.size(), "file")));
    const auto packed = std::make_shared<const std::string>(source.replaceText({}));
    source.enter(path, std::move(bytes));
    source.record("member", path);
    const std::string folder = path.substr(0, path.rfind('/') + 1);
    source.loadSibling = [&source, packed, folder, limit](std::string_view name) {
        return readMember(*packed, folder + std::string(name), limit, source);
    };
    return true;
}

}  // namespace

void unwrap(Source& source, Wanted wanted) {
    const UnpackingLimit limit(source.text().size());
    const std::string& format = source.options().format;
    const bool wantsFiles = !format.empty() && namedFormat(format).read == readArchive;
    for (std::size_t layer = 0; layer <= maxPackingLayers; ++layer) {
        // A 3MF model is a zip file too, which its own reader opens.
        if (source.extension() == "3mf") return;
        if (isArchive(source) ? wantsFiles || !enterArchive(source, wanted, limit)
                              : !decompress(source, limit))
            return;
    }
    source.fail(
        fmt::format("is packed in more than the limit of {} layers; unpack it first", maxPackingLayers));
}

void readArchive(Source& source, GraphBuilder& builder) {
    if (!isArchive(source)) source.fail("is no archive; leave out --format");
    FileTree tree(source, builder);
    ArchiveReader reader(source.text(), ArchiveReader::Content::Members, UnpackingLimit(source.text().size()),
                         source);
    std::string example;
    while (const auto member = reader.next()) {
        if (member->path.empty()) continue;
        tree.setOwnBytes(tree.addPath(member->path, '/', source.text().begin()), member->bytes);
        if (example.empty() && member->isFile && !isAccessory(member->path) && hasNameOfGraph(member->path))
            example = fileNameOf(member->path);
    }
    tree.finish();
    if (source.options().format.empty())
        source.notice("shows the tree of the archive's files" +
                      (example.empty() ? "" : "; --pick opens one of them, such as " + excerpt(example)));
}

}  // namespace orrery::formats
