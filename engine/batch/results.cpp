#include "engine/batch/results.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "engine/storage/stored_text.hpp"
#include "layouts3d/core/output_file.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/tables/table.hpp"
#include "layouts3d/formats/text/bytes.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::engine {
namespace {

/// The version of the columns. It stands last in each row, so that a row which has it is whole.
constexpr std::string_view resultsFormat = "orrery-results-1";

using Fields = nlohmann::ordered_json;

template <class Number>
Fields orNull(const std::optional<Number>& number) {
    return number ? Fields(*number) : Fields();
}

Fields fieldsOf(const Outcome& outcome) {
    const Trial& trial = outcome.trial;
    Fields fields{
        {"file", trial.file},
        {"layout", trial.layout},
        {"options", trial.options},
        {"seed", trial.seed},
        {"status", statusNames.at(static_cast<std::size_t>(outcome.status))},
        {"reason", outcome.reason},
        {"nodes", orNull(outcome.nodes)},
        {"edges", orNull(outcome.edges)},
        {"seconds", outcome.seconds ? Fields(std::ceil(*outcome.seconds * 1e6 - 1e-3) / 1e6) : Fields()}};
    std::vector<std::string_view> estimated;
    for (const MetricInfo& info : comparedMetrics()) {
        const std::optional<Reading>& reading = outcome.survey[info.metric];
        Fields& field = fields[std::string(info.name)];
        if (reading)
            field =
                info.isCount ? Fields(static_cast<std::uint64_t>(reading->value)) : Fields(reading->value);
        if (reading && reading->estimated) estimated.push_back(info.name);
    }
    fields["estimated"] = fmt::format("{}", fmt::join(estimated, " "));
    fields["fingerprint"] = outcome.fingerprint.empty() ? "" : "crc" + outcome.fingerprint;
    fields["version"] = outcome.version;
    fields["format"] = resultsFormat;
    return fields;
}

class ResultRows {
public:
    ResultRows(formats::Source& source, formats::RowReader rows) : source_(source), rows_(std::move(rows)) {}

    std::vector<Outcome> readAll(std::vector<std::string>& notices) {
        std::vector<Outcome> outcomes;
        const char* cutShort = nullptr;
        while (rows_.next()) {
            if (takeHeader() || columns_.empty()) continue;
            if (cutShort) source_.fail(cutShort, "this row does not end in " + std::string(resultsFormat));
            const std::string format = normalisedForSearch(text("format"));
            if (format == resultsFormat) {
                outcomes.push_back(outcome());
            } else if (format.starts_with("orrery-results-") && !format.ends_with('-')) {
                source_.fail(rows_.place(), "these results need a later Orrery");
            } else {
                cutShort = rows_.place();
            }
        }
        if (columns_.empty())
            source_.fail("these are not results of 'orrery compare': there is no row of its headings");
        if (cutShort)
            notices.push_back(fmt::format("{}:{}: the last row is cut short, and is left out", source_.name(),
                                          source_.lineOf(cutShort)));
        return outcomes;
    }

private:
    bool takeHeader() {
        std::map<std::string, std::size_t, std::less<>> named;
        for (std::size_t at = 0; at < rows_.cells().size(); ++at) {
            std::string name = normalisedForSearch(rows_[at]);
            std::ranges::replace(name, ' ', '_');
            named.emplace(name, at);
        }
        const bool isHeader = std::ranges::all_of(std::array{"file", "layout", "status", "format"},
                                                  [&](const char* name) { return named.contains(name); });
        if (isHeader) columns_ = std::move(named);
        return isHeader;
    }

    std::string text(std::string_view column) const {
        const auto found = columns_.find(column);
        return found == columns_.end() ? "" : std::string(rows_[found->second]);
    }

    std::optional<double> number(std::string_view column, double most = 1e300) const {
        std::string cell = text(column);
        if (cell.empty()) return std::nullopt;
        // Whatever wrote a decimal comma had to quote it or use another delimiter; none is written for
        // thousands.
        if (std::ranges::count(cell, ',') == 1) std::ranges::replace(cell, ',', '.');
        const std::optional<double> value = formats::parseNumber(cell);
        if (!value || std::isnan(*value) || *value < 0 || *value > most)
            source_.fail(rows_.place(),
                         fmt::format("{} must be a number from 0 up, not '{}'", column, text(column)));
        return value;
    }

    std::optional<double> count(std::string_view column, double most) const {
        const std::optional<double> value = number(column, most);
        if (value && (*value != std::floor(*value) || text(column).find(',') != std::string::npos))
            source_.fail(rows_.place(), fmt::format("{} must be a whole number without separators, not '{}'",
                                                    column, text(column)));
        return value;
    }

    Outcome outcome() const {
        const auto* status = std::ranges::find(statusNames, normalisedForSearch(text("status")));
        if (status == statusNames.end())
            source_.fail(rows_.place(), "the status must be " + listed(statusNames, "or"));
        Outcome result{.trial = Trial{text("file"), normalisedForSearch(text("layout")), text("options")},
                       .status = static_cast<Status>(status - statusNames.begin()),
                       .reason = text("reason"),
                       .nodes = count("nodes", maxNodes),
                       .edges = count("edges", maxEdges),
                       .seconds = number("seconds"),
                       .fingerprint = text("fingerprint").erase(0, 3),
                       .version = text("version")};
        const std::string seed = text("seed");
        if (std::from_chars(seed.data(), seed.data() + seed.size(), result.trial.seed).ptr !=
            seed.data() + seed.size())
            source_.fail(rows_.place(), fmt::format("the seed must be a whole number, not '{}'", seed));
        const std::string estimated = " " + text("estimated") + " ";
        for (const MetricInfo& info : comparedMetrics())
            if (const auto value = info.isCount ? count(info.name, 1.8e19) : number(info.name))
                result.survey[info.metric] = {
                    *value, estimated.find(fmt::format(" {} ", info.name)) != std::string::npos};
        return result;
    }

    formats::Source& source_;
    formats::RowReader rows_;
    std::map<std::string, std::size_t, std::less<>> columns_;
};

}  // namespace

std::vector<MetricInfo> comparedMetrics() {
    std::vector<MetricInfo> infos(metricInfos().begin(), metricInfos().end());
    std::erase_if(infos, [](const MetricInfo& info) { return info.metric >= Metric::ExtentInSmallestRadii; });
    return infos;
}

std::string csvHeader() {
    std::string line;
    const Fields fields = fieldsOf({});
    for (const auto& field : fields.items()) line += field.key() + ',';
    line.back() = '\n';
    return line;
}

std::string csvRow(const Outcome& outcome) {
    std::string line;
    for (const Fields& field : fieldsOf(outcome)) {
        if (field.is_string()) line += formats::writtenCell(field.get<std::string>());
        if (field.is_number()) line += field.dump();
        line += ',';
    }
    line.back() = '\n';
    return line;
}

void writeResults(const std::filesystem::path& path, std::span<const Outcome> outcomes) {
    OutputFile file(path);
    file.write(csvHeader());
    for (const Outcome& outcome : outcomes) file.write(csvRow(outcome));
    file.commit();
}

std::vector<Outcome> readResults(const std::filesystem::path& path, std::vector<std::string>& notices) {
    Progress unwatched;
    const ReadOptions options;
    formats::Source source(formats::loadBytes(path, unwatched), formats::displayName(path), options,
                           unwatched);
    formats::unpack(source);
    storage::decodeStoredText(source, notices);
    formats::Dialect dialect = formats::sniffTable(source).dialect;
    // The headings tell the delimiter for certain, however few rows there are.
    for (const char* delimiter : {",", ";", "\t"})
        if (source.text().find(fmt::format("file{}layout", delimiter)) != std::string_view::npos)
            dialect = {delimiter, '"', ""};
    return ResultRows(source, {source, source.text(), dialect, formats::RowReader::Mode::Trial})
        .readAll(notices);
}

std::string resultsAsJson(std::span<const Outcome> outcomes) {
    Fields all = Fields::array();
    for (const Outcome& outcome : outcomes) all.push_back(fieldsOf(outcome));
    return all.dump(-1, ' ', false, Fields::error_handler_t::replace);
}

}  // namespace orrery::engine
