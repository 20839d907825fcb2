#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/text/byte_size.hpp"
#include "layouts3d/formats/trees/file_tree.hpp"

namespace orrery::formats {
namespace {

struct ListedFile {
    std::string_view path;
    std::optional<double> bytes;
    std::string_view sharedInode;  ///< Of a file with several hard links.
};

bool isFileMode(std::string_view word) {
    return word.size() >= 10 && word.size() <= 11 && containsAnyOf(word.substr(0, 1), "-dlhbcps") &&
           word.substr(1, 9).find_first_not_of("-rwxsStT") == std::string_view::npos;
}

bool isNumericDate(std::string_view word) {
    return word.size() >= 8 && word.find_first_not_of("0123456789-") == std::string_view::npos &&
           std::ranges::count(word, '-') == 2;
}

/// "2026-12-20 07:13", with a zone or without; or "Dec 20 07:13" and "20. Dez 2019".
void skipDate(std::string_view& rest) {
    const bool isNumeric = isNumericDate(takeWord(rest));
    takeWord(rest);
    std::string_view after = rest;
    const std::string_view third = takeWord(after);
    const bool isZone =
        third.size() == 5 && containsAnyOf(third.substr(0, 1), "+-") && parseCount(third.substr(1));
    if (!isNumeric || (isZone && !trim(after).empty())) rest = after;
}

/// ls -l, find -ls and tar -tv: a mode, owners, the size, a date and the path.
std::optional<ListedFile> parseLongForm(std::string_view line) {
    std::string_view inode;
    std::string_view mode = takeWord(line);
    for (int skipped = 0; skipped < 2 && parseByteSize(mode); ++skipped) {
        if (skipped == 0) inode = mode;
        mode = takeWord(line);
    }
    if (!isFileMode(mode)) return std::nullopt;
    // GNU tar has "owner/group" where the others have links, owner and group.
    const auto links = parseCount(takeWord(line));
    if (links) {
        takeWord(line);
        takeWord(line);
    }
    std::string_view sizeText = takeWord(line);
    if (sizeText.ends_with(',')) sizeText = takeWord(line);
    const auto size = parseByteSize(sizeText);
    skipDate(line);
    std::string_view path = trim(line);
    if (mode[0] == 'l' || mode[0] == 'h')
        path = path.substr(0, path.find(mode[0] == 'l' ? " -> " : " link to "));
    if (!size || path.empty()) return std::nullopt;
    return ListedFile{path, mode[0] == '-' ? size->size : 0, mode[0] == '-' && links > 1U ? inode : ""};
}

/// unzip -l: the size, a date and the path. With -v, three columns on the packing and a checksum lie between.
std::optional<ListedFile> parseZipForm(std::string_view line) {
    const auto size = parseCount(takeWord(line));
    const bool isVerbose = contains(line.substr(0, 40), "% ") && isLetter(trim(line).front());
    if (isVerbose) takeUntil(line, '%');
    if (!size || !isNumericDate(takeWord(line)) || !contains(takeWord(line), ":")) return std::nullopt;
    if (isVerbose) takeWord(line);
    return trim(line).empty() ? std::nullopt
                              : std::optional(ListedFile{trim(line), static_cast<double>(*size)});
}

/// Gource's log: "time|author|A|path", and perhaps a colour.
std::optional<ListedFile> parseChange(std::string_view line) {
    const std::string_view time = takeUntil(line, '|');
    takeUntil(line, '|');
    if (!parseCount(time) || time.size() < 9 || !isOneOf(takeUntil(line, '|'), {"A", "M", "D"}))
        return std::nullopt;
    const std::string_view path = trim(takeUntil(line, '|'));
    return path.empty() ? std::nullopt : std::optional(ListedFile{path});
}

std::optional<ListedFile> parseListedFile(std::string_view line) {
    for (const auto parse : {parseLongForm, parseZipForm, parseChange})
        if (const auto file = parse(line)) return file;
    return std::nullopt;
}

/// The headings and sums of ls and unzip.
bool isFrameOfListing(std::string_view line) {
    const std::string_view first = takeWord(line);
    const std::string_view second = takeWord(line);
    return first == "Archive:" || first == "Length" || first.starts_with("----") ||
           (parseByteSize(second) && trim(line).empty()) ||
           (parseCount(first) && parseCount(second) && isOneOf(takeLastWord(line), {"file", "files"}));
}

/// `ls -R` heads each folder's names with its path and a colon, after an empty line. A later folder lies in
/// the first.
bool listsFoldersBare(std::string_view text) {
    text = trim(text.substr(0, 1 << 20));
    std::string_view top = trim(takeLine(text));
    if (!top.ends_with(':')) return false;
    top.remove_suffix(top.ends_with("/:") ? 2 : 1);
    return top == "." || contains(text, fmt::format("\n\n{}/", top));
}

class ListingReader {
public:
    ListingReader(Source& source, GraphBuilder& builder)
        : source_(source),
          tree_(source, builder),
          isBare_(listsFoldersBare(source.text()) &&
                  std::ranges::none_of(firstLines(source.text()), [](std::string_view line) {
                      return parseListedFile(line).has_value();
                  })) {}

    void read() {
        bool followsGap = true;
        for (std::string_view rest = source_.text(); !rest.empty();) {
            source_.reach(rest.begin());
            const std::string_view line = trim(takeLine(rest));
            if (!line.empty()) readLine(line, followsGap);
            followsGap = line.empty();
        }
        tree_.finish();
    }

private:
    void readLine(std::string_view line, bool followsGap) {
        const auto file = isBare_ ? ListedFile{line} : parseListedFile(line);
        if (followsGap && line.size() > 1 && line.ends_with(':')) {
            tree_.addPath(line.substr(0, line.size() - 1), '/', line.begin());
            folder_.assign(line, 0, line.size() - 1).append("/");
        } else if (line.starts_with("ls: ") || line.starts_with("find: ") || line.starts_with("tar: ")) {
            source_.noticeRepeated(line.begin(), "skipped a message of the program that made the list");
        } else if (file) {
            addFile(*file, line.begin());
        } else if (!isFrameOfListing(line)) {
            source_.fail(
                line.begin(),
                fmt::format("expected a file's size, date and name, not {}; remove the line", excerpt(line)));
        }
    }

    void addFile(const ListedFile& file, const char* place) {
        if (file.path == ".." || (file.path == "." && !folder_.empty())) return;
        const NodeId node = tree_.addPath(folder_ + std::string(file.path), '/', place);
        if (file.bytes) tree_.setFileBytes(node, *file.bytes, file.sharedInode);
    }

    Source& source_;
    FileTree tree_;
    bool isBare_;
    std::string folder_;
};

}  // namespace

bool looksLikeListing(const Source& source) {
    if (listsFoldersBare(source.text())) return true;
    std::size_t files = 0;
    std::size_t others = 0;
    bool isZip = false;
    for (const std::string_view line : firstLines(source.text(), 100)) {
        isZip = isZip || line.starts_with("Archive:");
        // A log whose lines start with a number and a time looks like the rows of unzip.
        const bool isFile = parseListedFile(line) && (isZip || !parseZipForm(line));
        files += isFile;
        others += !isFile && !isFrameOfListing(line) && !trim(line).ends_with(':');
    }
    return files > 4 * others;
}

void readListing(Source& source, GraphBuilder& builder) {
    ListingReader(source, builder).read();
}

}  // namespace orrery::formats
