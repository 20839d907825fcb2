#include <algorithm>
#include <cmath>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/tables/table.hpp"
#include "layouts3d/formats/text/byte_size.hpp"
#include "layouts3d/formats/text/encoding.hpp"
#include "layouts3d/formats/trees/file_tree.hpp"

namespace orrery::formats {
namespace {

/// The lines of a listing, or its entries if NULs end them.
class Listing {
public:
    explicit Listing(std::string_view text) : rest_(text), end_(contains(text, {"\0", 1}) ? '\0' : '\n') {}

    /// Empty at the end.
    std::string_view next() {
        while (!rest_.empty()) {
            const std::string_view entry = takeUntil(rest_, end_);
            if (!trim(entry).empty() && (endsWithNul() || !entry.starts_with("# ")))
                return endsWithNul() ? entry : trim(entry);
        }
        return {};
    }
    bool endsWithNul() const { return end_ == '\0'; }

    std::vector<std::string_view> sample() const {
        constexpr std::size_t size = 1000;
        std::vector<std::string_view> entries;
        Listing copy = *this;
        for (auto entry = copy.next(); !entry.empty() && entries.size() < size; entry = copy.next())
            entries.push_back(entry);
        return entries;
    }

private:
    std::string_view rest_;
    char end_;
};

bool isQuoted(std::string_view entry) {
    return entry.size() > 2 && entry.front() == '"' && entry.find('"', 1) != std::string_view::npos &&
           entry.back() == '"';
}

bool hasSeparator(std::string_view entry) {
    return containsAnyOf(entry, "/\\");
}

char guessSeparator(const std::vector<std::string_view>& sample) {
    std::ptrdiff_t balance = 0;
    for (const std::string_view entry : sample) {
        const bool hasDrive = entry.substr(isQuoted(entry) ? 2 : 1).starts_with(":\\");
        balance += (hasDrive || (!isQuoted(entry) && contains(entry, "\\"))) - contains(entry, "/");
    }
    return balance > 0 ? '\\' : '/';
}

/// Git puts a path with unusual bytes in quotes and escapes them as C does.
std::string unescapeGitPath(std::string_view path) {
    std::string bytes;
    while (contains(path, "\\")) {
        bytes += takeUntil(path, '\\');
        if (path.size() >= 3 && std::ranges::all_of(path.substr(0, 3), isDigit)) {
            bytes += static_cast<char>(64 * (path[0] - '0') + 8 * (path[1] - '0') + (path[2] - '0'));
            path.remove_prefix(3);
        } else if (!path.empty()) {
            const std::size_t letter = std::string_view("abtnvfr").find(path[0]);
            bytes += letter == std::string_view::npos ? path[0] : static_cast<char>('\a' + letter);
            path.remove_prefix(1);
        }
    }
    return repairUtf8(bytes.append(path));
}

bool looksLikeFileName(std::string_view entry) {
    const std::size_t dot = entry.rfind('.');
    return dot != std::string_view::npos && dot + 1 < entry.size() && isLetter(entry[dot + 1]) &&
           !contains(entry.substr(dot), " ");
}

/// Rules out sentences, markup, settings, records such as "root:x:0:0:/root", and lists of checksums.
bool couldBePath(std::string_view entry) {
    const std::string_view top = entry.substr(0, entry.find_first_of("/\\"));
    const bool isSetting = contains(top, "=\"") || std::ranges::count(top, ':') > 1 || contains(top, "  ");
    return !isSetting && std::ranges::count(entry, ' ') <= 20 && !containsAnyOf(entry, "<>\t") &&
           !entry.starts_with("// ");
}

/// Names with slashes, such as addresses or packages, also occur as the ends of edges.
bool isTableOfPaths(const Table& table) {
    if (table.width < 2 || table.regularity < 0.75) return false;
    if (table.dialect.delimiter == "\t" || isKnownHeader(table.sample.front().cells)) return true;
    StringTable sources;
    for (const SampleRow& row : table.sample)
        if (row.cells.size() > 1) sources.intern(row[0]);
    const auto count = [&](auto test) {
        return static_cast<std::size_t>(std::ranges::count_if(table.sample, test));
    };
    if (count([&](const SampleRow& row) { return sources.find(row[1]).has_value(); }) > 0) return true;
    const auto isAlike = [](const SampleRow& row) {
        return (contains(row[0], "://") && contains(row[1], "://")) ||
               (looksLikeFileName(row[0]) && looksLikeFileName(row[1]));
    };
    return 2 * count(isAlike) > table.sample.size() ||
           (!table.dialect.splitsAtBlanks() && sources.size() > 1);
}

struct SizedPath {
    double size;
    bool hasUnit;
    std::string_view path;
};

/// "120<tab>./src" or "4.0K ./src".
std::optional<SizedPath> parseSizedPath(std::string_view entry) {
    const auto size = parseByteSize(takeWord(entry));
    if (!size || trim(entry).empty()) return std::nullopt;
    return SizedPath{size->size, size->hasUnit, trim(entry)};
}

/// du lists a folder after its contents, with their total; find lists it before them, with its own size.
bool listsTotals(Listing listing) {
    bool listsAnyFolder = false;
    std::string_view previous;
    const auto holds = [](std::string_view folder, std::string_view path) {
        return !folder.empty() && path.size() > folder.size() && path.starts_with(folder) &&
               (folder.ends_with('/') || hasSeparator(path.substr(folder.size(), 1)));
    };
    double previousSize = 0;
    for (auto entry = listing.next(); !entry.empty(); entry = listing.next()) {
        const auto sized = parseSizedPath(entry);
        if (!sized) continue;
        if (sized->hasUnit) return true;
        const bool isAbove = holds(previous, sized->path);
        // A folder smaller than something in it, or of exactly one block, counts only itself.
        if (isAbove && (previousSize < sized->size || previousSize == 4096)) return false;
        listsAnyFolder = listsAnyFolder || isAbove || holds(sized->path, previous);
        previous = sized->path;
        previousSize = sized->size;
    }
    return listsAnyFolder;
}

/// On common file systems a folder takes 4 KiB, so du's default output is full of small multiples of 4.
bool countsKibibytes(const std::vector<std::string_view>& sample) {
    return std::ranges::none_of(sample, [](std::string_view entry) {
        const auto sized = parseSizedPath(entry);
        return sized && (sized->hasUnit || std::fmod(sized->size, 4) != 0);
    });
}

}  // namespace

bool looksLikePaths(Source& source, const Table& table) {
    const Listing listing(source.text());
    if (listing.endsWithNul()) return true;
    const auto sample = listing.sample();
    const std::size_t paths = std::ranges::count_if(sample, [&](std::string_view entry) {
        return couldBePath(entry) && (hasSeparator(entry) || (looksLikeFileName(entry) && table.width == 0));
    });
    return paths > 0 && (table.width == 0 ? 3 : 2) * paths >= sample.size() && !isTableOfPaths(table);
}

Guess guessPaths(Source& source, const Table& table) {
    if (table.sample.empty() || !source.options().table.delimiter.empty() || !looksLikePaths(source, table))
        return {};
    return {Certainty::Likely, "a list of files", true};
}

void readPaths(Source& source, GraphBuilder& builder) {
    Listing listing(source.text());
    const char separator = guessSeparator(listing.sample());
    FileTree tree(source, builder);
    for (std::string_view entry = listing.next(); !entry.empty(); entry = listing.next()) {
        source.reach(entry.begin());
        if (listing.endsWithNul() || !isQuoted(entry)) {
            tree.addPath(entry, separator, entry.begin());
            continue;
        }
        const std::string_view inner = entry.substr(1, entry.size() - 2);
        tree.addPath(separator == '/' ? unescapeGitPath(inner) : std::string(inner), separator,
                     entry.begin());
    }
    tree.finish();
}

bool looksLikeDu(const Source& source) {
    const auto sample = Listing(source.text()).sample();
    std::size_t sized = 0;
    std::size_t paths = 0;
    std::size_t names = 0;
    for (const std::string_view entry : sample) {
        const auto parsed = parseSizedPath(entry);
        if (!parsed || contains(parsed->path, "\t") || contains(parsed->path, "://")) continue;
        ++sized;
        const bool isName = !isDigit(parsed->path.front());
        const bool isTabbed = contains(entry, "\t");
        names += isName && isTabbed;
        paths +=
            isName && (hasSeparator(parsed->path) || parsed->path == "." || (parsed->hasUnit && isTabbed));
    }
    // `du -s *` lists bare names, and only its sizes give it away.
    if (names >= 3 && names == sample.size() && countsKibibytes(sample)) return true;
    return 10 * sized >= 9 * sample.size() && 3 * paths >= sample.size() && paths > 0;
}

void readDu(Source& source, GraphBuilder& builder) {
    Listing listing(source.text());
    const auto sample = listing.sample();
    const bool totals = listsTotals(listing);
    const bool listsBlocks =
        countsKibibytes(sample) && (totals || (sample.size() >= 3 && contains(sample.front(), "\t")));
    const double unit = static_cast<double>(source.options().sizeUnit.value_or(listsBlocks ? 1024 : 1));
    source.record("size unit", counted(static_cast<std::uint64_t>(unit), "byte"));
    const char separator = guessSeparator(sample);
    FileTree tree(source, builder);
    for (std::string_view entry = listing.next(); !entry.empty();) {
        source.reach(entry.begin());
        const char* const place = entry.begin();
        const auto sized = parseSizedPath(entry);
        if (!sized && entry.starts_with("du: "))
            source.noticeRepeated(place, "skipped a message from du");
        else if (!sized)
            source.fail(place,
                        fmt::format("expected a size and a path, not {}; remove the line", excerpt(entry)));
        entry = listing.next();
        if (!sized || (entry.empty() && sized->path == "total" && builder.nodeCount() > 0)) continue;
        const NodeId node = tree.addPath(sized->path, separator, place);
        const double bytes = sized->size * (sized->hasUnit ? 1 : unit);
        totals ? tree.setTotalBytes(node, bytes) : tree.setOwnBytes(node, bytes);
    }
    tree.finish();
}

}  // namespace orrery::formats
