#include <algorithm>
#include <fstream>
#include <memory>
#include <mutex>
#include <thread>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/batch/plan.hpp"
#include "engine/batch/plots.hpp"
#include "engine/batch/report.hpp"
#include "engine/batch/results.hpp"
#include "engine/batch/runner.hpp"
#include "engine/scene/unused_reading.hpp"
#include "layouts3d/core/output_file.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tools/orrery/interrupt.hpp"
#include "tools/orrery/progress_line.hpp"
#include "tools/orrery/scene_flags.hpp"

namespace orrery::cli {
namespace {

struct CompareFlags {
    std::vector<std::string> files;
    InputFlags input;
    std::optional<std::string> layouts;
    std::vector<std::string> settings;
    std::string seeds = "1";
    std::optional<std::string> suite;
    std::string family = "thesis";
    std::uint64_t graphs = 20;
    std::optional<double> timeout;
    std::optional<std::string> shard;
    std::uint64_t threads = 0;
    bool noCompaction = false;
    bool merge = false;
    std::optional<std::string> csv;
    std::optional<std::string> report;
    std::optional<std::string> plots;
    bool json = false;
    GivenFlags given;
};

std::string shellWord(std::string_view word) {
    const auto isPlain = [](unsigned char character) {
        return std::isalnum(character) ||
               std::string_view("@%+=:,./-_").find(static_cast<char>(character)) != std::string_view::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, isPlain)) return std::string(word);
    std::string quoted = "'";
    for (const char character : word)
        quoted += character == '\'' ? std::string(R"('\'')") : std::string(1, character);
    return quoted + "'";
}

std::string typedCommand() {
    std::ifstream words("/proc/self/cmdline");
    std::string command = "orrery";
    std::string word;
    for (std::getline(words, word, '\0'); std::getline(words, word, '\0');) command += " " + shellWord(word);
    return command;
}

/// Merged results do not say how they were asked for, but they say all that it takes.
std::string commandFor(std::span<const Outcome> outcomes) {
    std::set<std::string> files;
    std::set<std::string> methods;
    std::set<std::uint64_t> seeds;
    for (const Outcome& outcome : outcomes) {
        files.insert(shellWord(outcome.trial.file));
        methods.insert(outcome.trial.method());
        seeds.insert(outcome.trial.seed);
    }
    return fmt::format("orrery compare --layouts {} --seeds {} -- {}",
                       shellWord(fmt::format("{}", fmt::join(methods, ","))), fmt::join(seeds, ","),
                       fmt::join(files, " "));
}

std::vector<Trial> plannedTrials(const CompareFlags& flags) {
    if (!flags.layouts) throw UsageError("name the layouts with --layouts A,B");
    if (flags.files.empty() && !flags.suite)
        throw UsageError("name files or folders, or a generated suite with --suite");
    if (flags.timeout && (std::isnan(*flags.timeout) || *flags.timeout <= 0))
        throw UsageError("--timeout takes more than 0 seconds");
    const std::vector<Trial> methods = parseMethods(*flags.layouts, flags.settings);
    std::vector<std::string> inputs = listInputs(flags.files);
    // A folder may hold the results of an earlier run.
    std::erase_if(inputs, [&](const std::string& file) {
        std::error_code ignored;
        return std::filesystem::equivalent(file, flags.csv.value_or(""), ignored) ||
               std::filesystem::equivalent(file, flags.report.value_or(""), ignored);
    });
    if (flags.suite)
        std::ranges::copy(suiteInputs(flags.family, parseNumberList(*flags.suite, "--suite"), flags.graphs),
                          std::back_inserter(inputs));
    std::vector<Trial> trials = planTrials(inputs, methods, parseNumberList(flags.seeds, "--seeds"));
    if (flags.shard) keepShard(trials, *flags.shard);
    return trials;
}

/// Of two rows of one trial, the later counts.
std::vector<Outcome> mergedResults(std::span<const std::string> files) {
    std::vector<Outcome> outcomes;
    std::map<Trial, std::size_t> places;
    std::vector<std::string> notices;
    for (const std::string& file : files) {
        for (Outcome& outcome : readResults(file, notices)) {
            const auto [place, isNew] = places.emplace(outcome.trial, outcomes.size());
            (isNew ? outcomes.emplace_back() : outcomes[place->second]) = std::move(outcome);
        }
    }
    announce(notices);
    return outcomes;
}

/// The CSV file, to which rows are added as they come.
class ResultsFile {
public:
    explicit ResultsFile(const std::optional<std::string>& path) {
        std::error_code ignored;
        if (!path || *path == "-" ||
            (std::filesystem::exists(*path, ignored) && !std::filesystem::is_regular_file(*path, ignored)))
            return;
        path_ = *path;
        const bool resumes =
            std::filesystem::exists(path_, ignored) && !std::filesystem::is_empty(path_, ignored);
        const std::vector<Outcome> rows = resumes ? mergedResults(std::array{path_}) : std::vector<Outcome>();
        for (const Outcome& row : rows) earlier.emplace(row.trial, row);
        if (!rows.empty())
            announce({fmt::format("{} has {} already; those that still hold are not repeated", path_,
                                  counted(rows.size(), "run"))});
        writeResults(path_, rows);
        file_.open(path_, std::ios::app);
    }

    void add(const Outcome& outcome) {
        if (!path_.empty() && !(file_ << csvRow(outcome)).flush())
            throw Error(fmt::format("cannot write {}: {}", path_, std::generic_category().message(errno)));
    }

    /// In order, and then the rows of other trials that the file had.
    std::vector<Outcome> withOthers(std::vector<Outcome> outcomes) {
        for (const Outcome& outcome : outcomes) earlier.erase(outcome.trial);
        for (const auto& other : earlier) outcomes.push_back(other.second);
        return outcomes;
    }

    std::map<Trial, Outcome> earlier;

private:
    std::string path_;
    std::ofstream file_;
};

/// Finds the reading flags that none of the graphs uses.
class ReadingSurvey {
public:
    void add(const std::vector<Unused>& ofOneGraph) {
        const std::scoped_lock lock(mutex_);
        if (!unused_) unused_ = ofOneGraph;
        std::erase_if(*unused_, [&](const Unused& flag) {
            return std::ranges::find(ofOneGraph, flag.name, &Unused::name) == ofOneGraph.end();
        });
    }

    std::vector<Unused> unused() const { return unused_.value_or(std::vector<Unused>()); }

private:
    std::mutex mutex_;
    std::optional<std::vector<Unused>> unused_;
};

void reportUnusedInComparison(const CompareFlags& flags, std::span<const Outcome> outcomes) {
    const GivenFlags& given = flags.given;
    if (flags.report == "-") given.reportUnused("--json", "the report takes standard output");
    for (const char* flag : {"--graphs", "--family"})
        if (!flags.suite) given.reportUnused(flag, "it is for --suite");
    if (flags.merge) {
        for (const char* flag : {"--set", "--seeds", "--timeout", "--no-compaction", "--shard", "--threads"})
            given.reportUnused(flag, "--merge runs nothing");
        if (!flags.report) reportReadingUnused(given, "--merge reads graphs only for a report's pictures");
        return;
    }
    const auto noRun = [&](auto holds) { return !outcomes.empty() && std::ranges::none_of(outcomes, holds); };
    if (noRun([](const Outcome& run) {
            const LayoutInfo* layout = findLayout(run.trial.layout);
            return layout ? layout->usesSeed : run.trial.layout != storedLayoutName;
        }))
        given.reportUnused("--seeds", "none of these layouts makes random choices, so its runs only repeat");
    if (noRun([](const Outcome& run) { return run.survey[Metric::Volume] && !run.survey[Metric::Area]; }))
        given.reportUnused("--no-compaction", "no drawing is an orthogonal one in space");
    if (noRun(
            [](const Outcome& run) { return run.trial.layout != storedLayoutName || run.survey.orthogonal; }))
        given.reportUnused("--timeout", "no layout runs");
    for (const std::string& setting : flags.settings) {
        const auto hasIt = [&](const Outcome& run) {
            return (":" + run.trial.options + ":").find(":" + setting + ":") != std::string::npos;
        };
        if (noRun(hasIt))
            given.reportUnused("--set", "each layout with this option has another value for it", setting);
    }
}

void writePlots(const std::filesystem::path& folder, std::span<const Outcome> outcomes) {
    std::filesystem::create_directories(folder);
    for (const Plot& plot : drawPlots(summarise(outcomes), quantitiesIn(outcomes)))
        writeWhole(folder / (plot.name + ".svg"), plot.svg);
}

void compareLayouts(const CompareFlags& flags, Progress& progress) {
    if (flags.merge && (flags.layouts || flags.suite || flags.files.empty()))
        throw UsageError("--merge takes only the CSV files of earlier comparisons");
    if (flags.json && flags.csv == "-") throw UsageError("--json and --csv - would share standard output");
    std::vector<Outcome> outcomes = mergedResults(flags.merge ? flags.files : std::vector<std::string>());
    std::ranges::sort(outcomes, {},
                      [](const Outcome& outcome) { return std::tie(outcome.nodes, outcome.trial); });
    std::vector<Trial> trials = flags.merge ? std::vector<Trial>() : plannedTrials(flags);
    for (const Outcome& outcome : outcomes) trials.push_back(outcome.trial);
    ReadingSurvey readings;
    const ReadOptions reading = flags.input.options();
    const RunnerOptions options{
        reading,
        flags.timeout,
        !flags.noCompaction,
        flags.threads > 0 ? flags.threads : std::max(std::thread::hardware_concurrency(), 1U),
        ORRERY_VERSION,
        [&](const std::string& file, const Document& document) {
            readings.add(unusedReadingFlags(file, reading, document));
        },
        flags.input.part()};
    // A report that cannot be written should not be found out after hours.
    if (flags.report && flags.report != "-") const OutputFile probe(*flags.report);

    Thumbnails thumbnails(flags.report ? trials : std::vector<Trial>());
    ResultsFile resultsFile(flags.csv);
    auto line = std::make_unique<ProgressLine>(progress);
    const auto finished = [&](const Outcome& outcome, const Drawing* drawing) {
        resultsFile.add(outcome);
        if (drawing) thumbnails.offer(outcome.trial, *drawing);
    };
    if (!flags.merge) outcomes = runTrials(trials, options, resultsFile.earlier, finished, progress);
    if (flags.csv) writeResults(*flags.csv, resultsFile.withOthers(outcomes));
    if (flags.plots) writePlots(*flags.plots, outcomes);
    if (flags.report)
        writeReport(*flags.report, outcomes,
                    thumbnails.render(outcomes, options.reading, options.part, {}, progress),
                    flags.merge ? commandFor(outcomes) : typedCommand());
    line.reset();
    for (const Unused& flag : readings.unused()) flags.given.reportUnused(flag.name, flag.reason);
    reportUnusedInComparison(flags, outcomes);
    if (flags.csv != "-" && flags.report != "-")
        fmt::print("{}", flags.json ? resultsAsJson(outcomes) + "\n" : resultsAsText(outcomes));
}

void runCompare(const CompareFlags& flags) {
    Progress progress;
    InterruptGuard interrupts(progress);
    interrupts.arm();
    try {
        compareLayouts(flags, progress);
    } catch (const Cancelled&) {
        throw Error(
            flags.csv ? fmt::format(
                            "interrupted; {} has the finished runs, and the same command goes on from there",
                            *flags.csv)
                      : "interrupted");
    }
}

}  // namespace

Command compareCommand() {
    const auto flags = std::make_shared<CompareFlags>();
    Command command{
        .name = "compare",
        .summary = "Run several layouts on several graphs, and compare their measures",
        .examples =
            "  orrery compare links.csv --layouts weave,reduce-forks,compact --report links.html\n"
            "  orrery compare graphs/ --layouts spring,stress,stress:weights=false --seeds 1-5 --csv "
            "runs.csv\n"
            "  orrery compare --suite 6-100 --layouts weave,reduce-forks --shard 2/8 --csv part2.csv\n"
            "  orrery compare --merge part*.csv --report all.html",
        .run = [flags] { runCompare(*flags); }};
    const char* group = "Options";
    const auto add = [&](const char* names, auto* target, const char* valueName, const char* help) {
        command.arguments.push_back(
            {.names = names, .target = target, .valueName = valueName, .help = help, .group = group});
    };
    add("FILES", &flags->files, "", "Graph files, or folders of them");
    add("--layouts", &flags->layouts, "A,B",
        "Each may carry options, as in weave:effort=0.2:room=1.1; 'stored' is a file's own drawing");
    add("--set", &flags->settings, "KEY=VALUE", "An option for every layout that has it; may be repeated");
    add("--seeds,--seed", &flags->seeds, "LIST", "Such as 1,2,3 or 1-10 (default 1)");
    add("--timeout", &flags->timeout, "SECONDS", "Give a run up after this long");
    add("--no-compaction", &flags->noCompaction, "",
        "Do not measure orthogonal drawings again after compaction");
    add("--shard", &flags->shard, "I/N", "Run only the I-th of N equal parts");
    add("--threads", &flags->threads, "N", "Runs at a time (default: one a core)");
    add("--merge", &flags->merge, "", "The files are results of earlier comparisons; run nothing");
    group = "Generated graphs";
    add("--suite", &flags->suite, "SIZES", "Their numbers of nodes, such as 6-100 or 10-100/10");
    add("--graphs", &flags->graphs, "N", "Of each size (default 20)");
    add("--family", &flags->family, "NAME", "One of 'orrery generate' (default thesis)");
    group = "Output";
    add("--csv", &flags->csv, "OUT",
        "A row a run, written as it ends; if the file has rows already, the comparison resumes");
    add("--report", &flags->report, "OUT.html", "Tables, plots and pictures in one file");
    add("--plots", &flags->plots, "FOLDER", "The report's plots as SVG files");
    add("--json", &flags->json, "", "Print JSON instead of a table");
    flags->input.addReadingTo(command.arguments);
    flags->given.watch(command.arguments);
    return command;
}

}  // namespace orrery::cli
