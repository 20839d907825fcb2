#include "layouts3d/formats/source.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {

std::string extensionOf(const std::filesystem::path& path) {
    return lowercase(path.extension().native()).erase(0, 1);
}

Source::Source(std::string bytes, std::string_view name, const ReadOptions& options, Progress& progress)
    : text_(std::move(bytes)),
      name_(name),
      extension_(extensionOf(name)),
      options_(options),
      progress_(progress) {
    if (extension_ == "gz") extension_ = extensionOf(std::filesystem::path(name).stem());
}

std::string Source::replaceText(std::string text) {
    return std::exchange(text_, std::move(text));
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
