#include "layouts3d/formats/guess.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/formats/format_table.hpp"
#include "layouts3d/formats/tables/alternatives.hpp"

namespace orrery::formats {
namespace {

/// Of a larger file only so much is tried.
constexpr std::size_t mostTrialBytes = 1 << 22;
constexpr std::size_t mostAlternatives = 3;

Guess guessOf(const Format& format, Source& source, const Table& table) {
    if (!format.guess) return {};
    const Source::Silence silence(source);
    return format.guess(source, table);
}

bool givesGraph(const Alternative& alternative, const Source& source) {
    std::string_view text = source.text();
    if (text.size() > mostTrialBytes) text = text.substr(0, text.rfind('\n', mostTrialBytes));
    Source trial(std::string(text), source.name(), alternative.options, source.progress());
    trial.knownDelimiter = source.knownDelimiter;
    GraphBuilder builder(trial);
    try {
        namedFormat(alternative.options.format).read(trial, builder);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        return false;
    }
    // Any row of words gives one edge.
    return builder.edges().size() > 1;
}

}  // namespace

Certainty likelyOrNamed(const Source& source, Words extensions) {
    return isOneOf(source.extension(), extensions) ? Certainty::Certain : Certainty::Likely;
}

const Format* guessFormat(Source& source, const Table& table) {
    const Format* surest = nullptr;
    Guess best{Certainty::Possible};
    for (const Format& format : inputFormats()) {
        Guess guess = guessOf(format, source, table);
        if (guess.certainty <= best.certainty) continue;
        best = std::move(guess);
        surest = &format;
        if (best.certainty == Certainty::Certain) break;
    }
    if (surest && !best.isObvious)
        source.notice(fmt::format("read as {}{}", best.reading,
                                  best.certainty == Certainty::Likely ? otherReadings(source, surest) : ""));
    return surest;
}

std::string otherReadings(Source& source, const Format* taken) {
    if (!source.options().format.empty()) return "";
    const Source::Silence silence(source);
    const Table table = sniffTable(source);
    std::vector<Alternative> alternatives;
    for (const Format& format : inputFormats()) {
        Guess guess = &format == taken ? Guess() : guessOf(format, source, table);
        if (guess.certainty == Certainty::None) continue;
        alternatives.push_back(
            {fmt::format("--format {}", format.name), std::move(guess.reading), source.options()});
        alternatives.back().options.format = format.name;
    }
    if (!taken || taken->name == "table")
        std::ranges::move(otherTableReadings(source, table), std::back_inserter(alternatives));
    std::string text;
    std::size_t named = 0;
    for (const Alternative& alternative : alternatives) {
        if (named == mostAlternatives || !givesGraph(alternative, source)) continue;
        text += fmt::format("; {} reads it as {}", alternative.flags, alternative.reading);
        ++named;
    }
    return text;
}

}  // namespace orrery::formats
