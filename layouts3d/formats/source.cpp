#include "layouts3d/formats/source.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {

std::string extensionOf(const std::filesystem::path& path) {
    return lowercase(path.extension().native()).erase(0, 1);
}

std::string innerExtensionOf(const std::filesystem::path& path) {
    const bool isCompressed = isOneOf(extensionOf(path), {"gz", "bgz", "bz2", "xz", "zst", "lz4"});
    return extensionOf(isCompressed ? path.stem() : path);
}

Source::Silence::Silence(Source& source)
    : source_(source),
      notices_(source.notices_.size()),
      repeated_(source.repeated_.size()),
      findings_(source.findings_) {}

Source::Silence::~Silence() {
    source_.notices_.resize(notices_);
    source_.repeated_.resize(repeated_);
    source_.findings_ = std::move(findings_);
}

Source::Source(std::string bytes, std::string_view name, const ReadOptions& options, Progress& progress)
    : text_(std::move(bytes)),
      name_(name),
      extension_(innerExtensionOf(name)),
      options_(options),
      progress_(progress) {}

std::string Source::replaceText(std::string text) {
    return std::exchange(text_, std::move(text));
}

void Source::enter(std::string_view part, std::string bytes) {
    text_ = std::move(bytes);
    name_ += fmt::format("({})", printable(std::string(part)));
    extension_ = innerExtensionOf(part);
}

bool Source::holds(const char* place) const {
    return std::less_equal<>()(text_.data(), place) && std::less_equal<>()(place, end());
}

std::optional<std::size_t> Source::pick(std::span<const std::string> names, std::string_view kind) {
    const std::string& wanted = options_.pick;
    if (wanted.empty() || std::exchange(hasPicked_, true)) return std::nullopt;
    auto found = std::ranges::find(names, wanted);
    if (found == names.end())
        found = std::ranges::find_if(names, [&](std::string_view name) {
            return isOneOf(wanted, {name, name.substr(name.rfind('/') + 1)});
        });
    const std::size_t position =
        found == names.end() ? parseCount(wanted).value_or(0) - 1 : found - names.begin();
    if (position >= names.size())
        throw UsageError(
            fmt::format("{} has no {} {}; it has {}", name_, kind, excerpt(wanted), excerpts(names)));
    record("picked", names[position]);
    return position;
}

std::size_t Source::lineOf(const char* place) const {
    return 1 + std::count(text_.data(), place, '\n');
}

void Source::fail(const char* place, std::string_view cause) const {
    throw InputError(name_, lineOf(place), cause);
}

void Source::fail(std::string_view cause) const {
    throw InputError(name_, cause);
}

void Source::failCutOff(std::string_view expected) const {
    fail(trim(text()).end(),
         fmt::format("the file ends before {}; if it was cut off, save or download it again", expected));
}

void Source::checkNesting(const char* place, std::size_t depth) const {
    if (depth > maxNesting)
        fail(place, fmt::format("nested deeper than the limit of {} levels; use an edge list", maxNesting));
}

void Source::notice(std::string_view sentence) {
    notices_.push_back(fmt::format("{}: {}", name_, sentence));
}

void Source::noticeRepeated(const char* place, std::string_view what) {
    const auto known = std::ranges::find(repeated_, what, &Repeated::what);
    if (known == repeated_.end()) {
        repeated_.push_back({what, lineOf(place), 1});
    } else {
        ++known->count;
    }
}

void Source::record(std::string_view subject, std::string_view value) {
    std::erase_if(findings_, [&](const Finding& earlier) { return earlier.subject == subject; });
    findings_.push_back({std::string(subject), std::string(value)});
}

void Source::adoptRemarks(const Source& other, std::string_view subjectPrefix) {
    for (std::string& sentence : other.notices()) notices_.push_back(std::move(sentence));
    for (const Finding& finding : other.findings_)
        record(std::string(subjectPrefix) + finding.subject, finding.value);
}

std::vector<std::string> Source::notices() const {
    std::vector<std::string> all = notices_;
    for (const Repeated& repeated : repeated_) {
        all.push_back(fmt::format("{}:{}: {}", name_, repeated.firstLine, repeated.what));
        if (repeated.count > 1) all.back() += fmt::format(" (and {} more like it)", repeated.count - 1);
    }
    return all;
}

}  // namespace orrery::formats
