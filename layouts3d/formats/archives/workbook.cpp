#include "layouts3d/formats/archives/workbook.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "layouts3d/formats/xml/xml.hpp"

namespace orrery::formats {
namespace {

constexpr std::uint64_t sheetRows = 1'048'576;
constexpr std::size_t sheetColumns = 16'384;

/// What the sheets of a workbook share.
struct Workbook {
    struct Sheet {
        std::string name;
        std::string relationship;
        bool isHidden;
    };
    std::vector<Sheet> sheets;
    std::map<std::string, std::string> paths;  ///< By relationship.
    StringPool strings;
    std::vector<bool> isDateStyle;
    bool countsFrom1904 = false;
};

/// Whether a number format has a year or a day, outside its quoted text and its [colours].
bool showsDate(std::string_view format) {
    while (!format.empty()) {
        const char code = toLower(format.front());
        format.remove_prefix(1);
        if (code == 'y' || code == 'd') return true;
        if (code == '"' || code == '[') takeUntil(format, code == '[' ? ']' : '"');
        if ((code == '\\' || code == '_') && !format.empty()) format.remove_prefix(1);
    }
    return false;
}

/// Reads the list of sheets, their relationships, the styles and the shared strings.
class WorkbookReader final : public XmlHandler {
public:
    explicit WorkbookReader(Workbook& book) : book_(book) {}

    bool open(const XmlTag& tag) override {
        if (tag.name == "sheet") {
            book_.sheets.push_back(
                {std::string(tag["name"]), relationshipOf(tag), contains(tag["state"], "idden")});
        } else if (tag.name == "workbookPr" && !tag["date1904"].empty()) {
            book_.countsFrom1904 = isOneOf(tag["date1904"], {"1", "true"});
        } else if (tag.name == "Relationship") {
            const std::string target(tag["Target"]);
            book_.paths[std::string(tag["Id"])] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        } else if (tag.name == "numFmt" && showsDate(tag["formatCode"])) {
            dateFormats_.intern(tag["numFmtId"]);
        } else if (tag.name == "xf") {
            book_.isDateStyle.push_back(isOneOf(tag["numFmtId"], {"14", "15", "16", "17", "22"}) ||
                                        dateFormats_.find(tag["numFmtId"]));
        }
        // Cells do not refer to the named styles, and rPh is a hint at pronunciation.
        return !isOneOf(tag.name, {"cellStyleXfs", "dxfs", "rPh"});
    }

    void close(std::string_view name, std::string_view text) override {
        if (name == "t") string_ += text;
        if (name == "si") book_.strings.add(std::exchange(string_, {}));
    }

private:
    static std::string relationshipOf(const XmlTag& tag) {
        for (const char** entry = tag.attributes; *entry; entry += 2)
            if (std::string_view(entry[0]).ends_with(":id")) return entry[1];
        return {};
    }

    Workbook& book_;
    StringTable dateFormats_;
    std::string string_;
};

/// ISO 8601, with the time unless it is midnight.
std::string dateOfSerial(double serial, bool countsFrom1904) {
    using namespace std::chrono;
    const sys_days epoch = countsFrom1904 ? 1904y / January / 1 : 1899y / December / 30;
    const auto moment = epoch + seconds(std::llround(serial * 86'400));
    const year_month_day date(floor<days>(moment));
    const hh_mm_ss time(moment - floor<days>(moment));
    std::string day =
        fmt::format("{:04}-{:02}-{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()});
    if (time.to_duration().count() == 0) return day;
    return fmt::format("{} {:02}:{:02}:{:02}", day, time.hours().count(), time.minutes().count(),
                       time.seconds().count());
}

class SheetReader final : public XmlHandler {
public:
    SheetReader(const Workbook& book, UnpackingLimit limit, const Source& source)
        : book_(book), limit_(limit), source_(source) {}

    bool open(const XmlTag& tag) override {
        if (tag.name == "row") {
            const std::uint64_t row = std::max(parseCount(tag["r"]).value_or(0), row_ + 1);
            if (row > sheetRows) failOutside();
            if (row > 1) append(std::string(row - std::max<std::uint64_t>(row_, 1), '\n'));
            row_ = row;
            column_ = tabs_ = 0;
        } else if (tag.name == "c") {
            std::size_t column = 0;
            for (const char c : tag["r"].substr(0, 4))
                if (isLetter(c)) column = 26 * column + (toLower(c) - 'a' + 1);
            column_ = std::max(column, column_ + 1);
            if (column_ > sheetColumns) failOutside();
            type_ = tag["t"];
            style_ = parseCount(tag["s"]).value_or(0);
            value_.clear();
        }
        return tag.name != "rPh" && tag.name != "extLst";
    }

    void close(std::string_view name, std::string_view text) override {
        if (name == "v" || name == "t") value_ += text;
        if (name == "c") addCell(shownValue());
    }

    /// Every row that holds anything gets as many cells as the widest.
    std::string finish() const {
        std::string table;
        for (std::string_view rest = text_; !rest.empty();) {
            const std::string_view line = takeLine(rest);
            const std::size_t missing = line.empty() ? 0 : mostTabs_ - std::ranges::count(line, '\t');
            limit_.append(table, line, source_);
            limit_.append(table, std::string(missing, '\t') + '\n', source_);
        }
        return table;
    }

private:
    [[noreturn]] void failOutside() const {
        source_.fail("a cell lies outside its sheet; save the workbook again");
    }
    void append(std::string_view text) { limit_.append(text_, text, source_); }

    std::string shownValue() const {
        if (value_.empty()) return "";
        if (type_ == "b") return value_ == "1" ? "TRUE" : "FALSE";
        if (type_ == "s") {
            const std::uint64_t index = parseCount(trim(value_)).value_or(book_.strings.size());
            if (index >= book_.strings.size())
                source_.fail("a cell's text is missing; save the workbook again");
            return std::string(book_.strings[static_cast<std::uint32_t>(index)]);
        }
        const auto number = isOneOf(type_, {"", "n"}) ? parseNumber(value_) : std::nullopt;
        if (!number) return value_;
        constexpr double lastDay = 2'958'465;
        const bool isDate = style_ < book_.isDateStyle.size() && book_.isDateStyle[style_];
        if (isDate && *number >= 1 && *number <= lastDay) return dateOfSerial(*number, book_.countsFrom1904);
        // A sheet shows 15 digits of the 17 that it stores.
        return parseCount(value_) ? value_ : fmt::format("{:.15g}", *number);
    }

    void addCell(std::string value) {
        if (trim(value).empty()) return;
        std::ranges::replace_if(
            value, [](char c) { return c != ' ' && isBlank(c); }, ' ');
        if (column_ > tabs_ + 1) append(std::string(column_ - 1 - tabs_, '\t'));
        tabs_ = std::max(tabs_ + 1, column_) - 1;
        mostTabs_ = std::max(mostTabs_, tabs_);
        if (!containsAnyOf(trim(value).substr(0, 1), "\"'#%")) {
            append(value);
            return;
        }
        append("\"");
        for (const char c : value) append(c == '"' ? "\"\"" : std::string_view(&c, 1));
        append("\"");
    }

    const Workbook& book_;
    UnpackingLimit limit_;
    const Source& source_;
    std::string text_;
    std::uint64_t row_ = 0;   ///< From 1.
    std::size_t column_ = 0;  ///< From 1.
    std::size_t tabs_ = 0;
    std::size_t mostTabs_ = 0;
    std::string type_;
    std::uint64_t style_ = 0;
    std::string value_;
};

/// A part that is missing is passed over.
void parsePart(const Source& workbook, const std::string& path, UnpackingLimit limit, XmlHandler& handler) {
    auto bytes = readMember(workbook.text(), path, limit, workbook);
    if (!bytes) return;
    Source part({}, workbook.name(), workbook.options(), workbook.progress());
    part.enter(path, std::move(*bytes));
    parseXml(part, handler);
}

/// Those whose names promise what is wanted come first, and hidden ones last.
std::vector<std::size_t> sheetsToTry(const Workbook& book, Wanted wanted) {
    std::vector<std::pair<int, std::size_t>> ranked;
    ranked.reserve(book.sheets.size());
    for (const Workbook::Sheet& sheet : book.sheets) {
        const bool isPromising = wanted == Wanted::Graph
                                     ? isOneOf(sheet.name, {"edges", "links", "connections", "edge list"})
                                     : isOneOf(sheet.name, {"nodes", "vertices", "elements", "node list"});
        ranked.emplace_back(2 * sheet.isHidden + !isPromising, ranked.size());
    }
    std::ranges::sort(ranked);
    std::vector<std::size_t> order(ranked.size());
    std::ranges::transform(ranked, order.begin(), [](const auto& entry) { return entry.second; });
    return order;
}

}  // namespace

void enterSheet(Source& source, Wanted wanted, UnpackingLimit limit) {
    // Each try passes over the archive, and no real workbook starts with more empty sheets.
    constexpr std::size_t mostTries = 20;
    Workbook book;
    WorkbookReader shared(book);
    for (const char* part : {"workbook.xml", "_rels/workbook.xml.rels", "styles.xml", "sharedStrings.xml"})
        parsePart(source, std::string("xl/") + part, limit, shared);
    std::vector<std::string> names(book.sheets.size());
    std::ranges::transform(book.sheets, names.begin(), &Workbook::Sheet::name);
    const auto picked = source.pick(names, "sheet");
    std::vector<std::size_t> order = picked ? std::vector{*picked} : sheetsToTry(book, wanted);
    order.resize(std::min(order.size(), mostTries));
    for (const std::size_t number : order) {
        SheetReader sheet(book, limit, source);
        parsePart(source, book.paths[book.sheets[number].relationship], limit, sheet);
        std::string table = sheet.finish();
        if (trim(table).empty()) continue;
        if (names.size() > 1 && !picked && wanted == Wanted::Graph)
            source.notice(fmt::format("read the sheet {}; --pick chooses among {}", excerpt(names[number]),
                                      excerpts(names)));
        source.record("sheet", names[number]);
        source.enter(names[number], std::move(table));
        source.knownDelimiter = "\t";
        return;
    }
    source.fail(picked ? "that sheet is empty" : "its sheets are empty; there is no graph to read");
}

}  // namespace orrery::formats
