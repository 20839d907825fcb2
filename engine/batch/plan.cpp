#include "engine/batch/plan.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <ranges>
#include <set>

#include <fmt/format.h>

#include "engine/scene/samples.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/generators.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine {
namespace {

constexpr std::string_view generatedPrefix = "generated:";
constexpr std::size_t mostPlanned = 1'000'000;

std::vector<std::string_view> splitAt(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        std::string_view part = text.substr(start, end - start);
        while (part.starts_with(' ')) part.remove_prefix(1);
        while (part.ends_with(' ')) part.remove_suffix(1);
        parts.push_back(part);
        start = end + 1;
    }
    return parts;
}

std::optional<std::uint64_t> wholeNumber(std::string_view text) {
    std::uint64_t number = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
    return failure == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

void requireFew(double count) {
    if (count > mostPlanned)
        throw UsageError(fmt::format("a comparison has at most {} runs", withCommas(mostPlanned)));
}

std::pair<std::string, std::string> settingOf(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos)
        throw UsageError(fmt::format("an option is given as KEY=VALUE, not as '{}'", text));
    return {std::string(text.substr(0, equals)), std::string(text.substr(equals + 1))};
}

Trial parseMethod(std::string_view text, std::span<const std::string> shared,
                  std::set<std::string>& sharedUsed) {
    const std::vector<std::string_view> parts = splitAt(text, ':');
    Trial method{.layout = normalisedForSearch(parts.front())};
    OptionValues options;
    for (const std::string_view part : parts | std::views::drop(1)) options.insert(settingOf(part));
    const LayoutInfo* layout = findLayout(method.layout);
    for (const std::string& setting : shared) {
        const auto [key, value] = settingOf(setting);
        if (!layout || std::ranges::find(layout->options, key, &OptionSpec::name) == layout->options.end())
            continue;
        options.emplace(key, value);
        sharedUsed.insert(setting);
    }
    if (method.layout != storedLayoutName) checkChoice({.name = method.layout, .options = options});
    if (!layout && !options.empty()) throw UsageError(fmt::format("{} takes no options", method.layout));
    for (const auto& [key, value] : options)
        method.options += fmt::format("{}{}={}", method.options.empty() ? "" : ":", key, toText(value));
    return method;
}

}  // namespace

std::vector<std::uint64_t> parseNumberList(std::string_view text, std::string_view what) {
    std::set<std::uint64_t> numbers;
    for (const std::string_view item : splitAt(text, ',')) {
        const std::vector<std::string_view> stepped = splitAt(item, '/');
        const std::vector<std::string_view> ends = splitAt(stepped.front(), '-');
        const auto first = wholeNumber(ends.front());
        const auto last = wholeNumber(ends.back());
        const std::uint64_t step = stepped.size() == 1 ? 1 : wholeNumber(stepped.back()).value_or(0);
        if (!first || !last || *first > *last || step == 0 || ends.size() > 2 || stepped.size() > 2)
            throw UsageError(fmt::format(
                "{} takes whole numbers such as 5, 1,2,3, 1-20 or 10-100/10, not '{}'", what, text));
        const std::uint64_t steps = (*last - *first) / step;
        requireFew(static_cast<double>(steps) + static_cast<double>(numbers.size()));
        for (std::uint64_t at = 0; at <= steps; ++at) numbers.insert(*first + at * step);
    }
    return {numbers.begin(), numbers.end()};
}

std::vector<std::string> listInputs(std::span<const std::string> paths) {
    namespace fs = std::filesystem;
    std::vector<std::string> files;
    for (const std::string& path : paths) {
        std::error_code ignored;
        if (!fs::is_directory(path, ignored)) {
            files.push_back(path);
            continue;
        }
        std::set<std::string> found;
        for (fs::recursive_directory_iterator
                 entry(path, fs::directory_options::skip_permission_denied, ignored),
             end;
             entry != end; entry.increment(ignored)) {
            const bool hidden = entry->path().filename().string().starts_with('.');
            if (hidden) entry.disable_recursion_pending();
            if (!hidden && entry->is_regular_file(ignored)) found.insert(entry->path());
            requireFew(static_cast<double>(found.size()));
        }
        if (found.empty()) throw InputError(path, "there is no file in this folder");
        files.insert(files.end(), found.begin(), found.end());
    }
    return files;
}

std::vector<std::string> suiteInputs(std::string_view family, std::span<const std::uint64_t> sizes,
                                     std::uint64_t count) {
    generate(family, 1);
    requireFew(static_cast<double>(count) * static_cast<double>(sizes.size()));
    std::vector<std::string> inputs;
    for (const std::uint64_t size : sizes)
        for (std::uint64_t number = 1; number <= count; ++number)
            inputs.push_back(fmt::format("{}{}:{}:{}", generatedPrefix, family, size, number));
    return inputs;
}

std::vector<Trial> parseMethods(std::string_view text, std::span<const std::string> shared) {
    std::vector<Trial> methods;
    std::set<std::string> sharedUsed;
    for (const std::string_view method : splitAt(text, ','))
        methods.push_back(parseMethod(method, shared, sharedUsed));
    for (const std::string& setting : shared)
        if (!sharedUsed.contains(setting))
            throw UsageError(
                fmt::format("none of these layouts has the option '{}'", settingOf(setting).first));
    return methods;
}

OptionValues optionsOf(const Trial& trial) {
    OptionValues options;
    for (const std::string_view part : splitAt(trial.options, ':'))
        if (!part.empty()) options.insert(settingOf(part));
    return options;
}

std::vector<Trial> planTrials(std::span<const std::string> inputs, std::span<const Trial> methods,
                              std::span<const std::uint64_t> seeds) {
    requireFew(static_cast<double>(inputs.size() * methods.size()) * static_cast<double>(seeds.size()));
    std::vector<Trial> trials;
    std::set<Trial> planned;
    for (const std::string& file : inputs) {
        for (const Trial& method : methods) {
            for (const std::uint64_t seed : seeds.first(method.layout == storedLayoutName ? 1 : seeds.size()))
                if (const Trial trial{file, method.layout, method.options, seed};
                    planned.insert(trial).second)
                    trials.push_back(trial);
        }
    }
    return trials;
}

void keepShard(std::vector<Trial>& trials, std::string_view shard) {
    const std::vector<std::string_view> parts = splitAt(shard, '/');
    const auto part = wholeNumber(parts.front());
    const std::uint64_t count = wholeNumber(parts.back()).value_or(0);
    if (parts.size() != 2 || !part || count == 0 || *part > count)
        throw UsageError(fmt::format("--shard takes I/N with I from 1 to N, such as 2/8, not '{}'", shard));
    // Each round of N trials is dealt from another place, or a part could get all the runs of the slowest
    // layout.
    std::vector<Trial> kept;
    for (std::uint64_t at = 0; at < trials.size(); ++at)
        if ((at + Random(at / count).next() % count) % count == *part % count)
            kept.push_back(std::move(trials[at]));
    trials = std::move(kept);
}

Document loadInput(const std::string& file, const ReadOptions& options, const PartRequest& part,
                   Progress& progress) {
    const std::vector<std::string_view> parts = splitAt(file, ':');
    const auto nodes =
        parts.size() == 4 && file.starts_with(generatedPrefix) ? wholeNumber(parts[2]) : std::nullopt;
    const auto seed = wholeNumber(parts.back());
    if (!nodes || !seed) return partOf(loadDocument(file, options, progress), part, progress);
    return partOf({.graph = generate(parts[1], *nodes, *seed), .format = "generated"}, part, progress);
}

}  // namespace orrery::engine
