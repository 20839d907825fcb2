#include "engine/storage/json_archive.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>

#include "engine/scene/unused.hpp"
#include "engine/storage/stored_text.hpp"
#include "layouts3d/core/error.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/text/bytes.hpp"

namespace orrery::engine::storage {
namespace {

constexpr std::uintmax_t mostStoredBytes = 256U << 20U;
constexpr int deepestNesting = 32;

std::string wholeText(const std::filesystem::path& path, std::vector<std::string>& notices) {
    std::error_code failure;
    const std::uintmax_t bytes = std::filesystem::file_size(path, failure);
    if (failure) throw InputError(path.string(), failure.message());
    if (bytes > mostStoredBytes) throw InputError(path.string(), "it is larger than the limit of 256 MiB");
    Progress unwatched;
    const ReadOptions options;
    formats::Source source(formats::loadBytes(path, unwatched), path.string(), options, unwatched);
    decodeStoredText(source, notices);
    return std::string(source.text());
}

/// Follows the parser, and notes the line of each key and of each object in a list.
class LineTracker {
public:
    LineTracker(const std::string& text, std::map<std::string, std::size_t>& lines)
        : stream(text), text_(text), lines_(lines) {}

    std::size_t lineAt(std::size_t offset) {
        for (; counted_ < std::min(offset, text_.size()); ++counted_)
            line_ += text_[counted_] == '\n' ? 1 : 0;
        return line_;
    }

    void follow(Json::parse_event_t event, const Json& parsed) {
        using Event = Json::parse_event_t;
        if (event == Event::key) {
            next_ = (open_.back().place.empty() ? "" : open_.back().place + ".") + parsed.get<std::string>();
            lines_[next_] = lineAt(stream.tellg());
        } else if (event == Event::object_start || event == Event::array_start) {
            if (!open_.empty() && open_.back().isList)
                next_ = fmt::format("{}[{}]", open_.back().place, open_.back().items++);
            lines_.emplace(next_, lineAt(stream.tellg()));
            open_.push_back({next_, event == Event::array_start});
        } else if (event != Event::value) {
            open_.pop_back();
        }
    }

    std::istringstream stream;

private:
    struct Container {
        std::string place;
        bool isList;
        std::size_t items = 0;
    };

    const std::string& text_;
    std::map<std::string, std::size_t>& lines_;
    std::vector<Container> open_;
    std::string next_;
    std::size_t counted_ = 0;
    std::size_t line_ = 1;
};

}  // namespace

JsonFile::JsonFile(const std::filesystem::path& path, std::vector<std::string>& notices)
    : JsonFile(path, wholeText(path, notices)) {
    notices_ = &notices;
}

JsonFile::JsonFile(const std::filesystem::path& path, const std::string& text) : path_(path) {
    LineTracker tracker(text, lines_);
    const auto follow = [&](int depth, Json::parse_event_t event, Json& parsed) {
        if (depth > deepestNesting)
            throw InputError(path.string(), tracker.lineAt(tracker.stream.tellg()),
                             "it nests more than 32 deep");
        tracker.follow(event, parsed);
        return true;
    };
    try {
        root_ = Json::parse(tracker.stream, follow, true, true);
    } catch (const Json::exception& error) {
        const std::string_view what = error.what();
        const std::size_t cause =
            what.find(": ") == std::string_view::npos ? what.find("] ") : what.find(": ");
        throw InputError(path.string(), tracker.lineAt(static_cast<std::size_t>(tracker.stream.tellg()) - 1),
                         what.substr(cause + 2));
    }
}

void JsonFile::fail(const std::string& place, std::string_view cause) const {
    auto line = lines_.find(place);
    if (line == lines_.end()) line = lines_.find(place.substr(0, place.rfind('.')));
    throw InputError(path_.string(), line == lines_.end() ? 1 : line->second,
                     fmt::format("{} {}", place.empty() ? "the file" : place, cause));
}

void JsonFile::noteUnused(const std::string& place, std::string_view reason) const {
    if (notices_) notices_->push_back(path_.string() + ": " + Unused{place, std::string(reason)}.notice());
}

Archive::Archive(const JsonFile& file, const Json& json, std::string place, NodeNames* names)
    : file_(&file), input_(&json), place_(std::move(place)), names_(names) {
    if (!json.is_object()) file.fail(place_, "must be an object, in braces");
}

void Archive::finish() const {
    if (!reads()) return;
    const std::vector<std::string_view> known(asked_.begin(), asked_.end());
    for (const auto& item : input_->items())
        if (!asked_.contains(item.key()))
            fail(item.key().c_str(), "is not known; there are " + listed(known, "and"));
}

void Archive::fail(const char* key, std::string_view cause) const {
    file_->fail(placeOf(key), cause);
}

const Json* Archive::take(const char* key, bool (Json::*fits)() const noexcept, std::string_view expected) {
    asked_.insert(key);
    const auto found = input_->find(key);
    if (found == input_->end()) return nullptr;
    if (!((*found).*fits)()) fail(key, fmt::format("must be {}", expected));
    return &*found;
}

bool Archive::isNull(const char* key) {
    asked_.insert(key);
    return has(key) && input_->at(key).is_null();
}

void Archive::field(const char* key, bool& value) {
    if (!reads()) {
        (*output_)[key] = value;
    } else if (const Json* given = take(key, &Json::is_boolean, "true or false")) {
        value = given->get<bool>();
    }
}

void Archive::field(const char* key, std::string& value) {
    if (!reads()) {
        (*output_)[key] = value;
    } else if (const Json* given = take(key, &Json::is_string, "text, in quotes")) {
        value = given->get<std::string>();
    }
}

void Archive::field(const char* key, double& value, Range range) {
    if (!reads()) {
        (*output_)[key] = std::clamp(value, range.least, range.most);
    } else if (const Json* given = take(key, &Json::is_number, "a number")) {
        value = given->get<double>();
        if (value < range.least || value > range.most)
            fail(key, fmt::format("must be from {} to {}", range.least, range.most));
    }
}

void Archive::field(const char* key, std::uint64_t& value) {
    if (!reads()) {
        (*output_)[key] = value;
    } else if (const Json* given = take(key, &Json::is_number_unsigned, "a whole number from 0 up")) {
        value = given->get<std::uint64_t>();
    }
}

void Archive::field(const char* key, std::uint32_t& value) {
    std::uint64_t wide = value;
    field(key, wide);
    value = static_cast<std::uint32_t>(wide);
    if (value != wide) fail(key, "is too large");
}

NodeId Archive::nodeOf(const char* key, const Json& name) {
    if (!name.is_string() && !name.is_number_integer()) fail(key, "must name a node");
    return names_->find(name.is_string() ? name.get<std::string>() : name.dump());
}

void Archive::field(const char* key, NodeId& node) {
    if (!reads()) {
        (*output_)[key] = node == noNode ? Json() : Json(names_->nameOf(node));
    } else if (isNull(key)) {
        node = noNode;
    } else if (has(key)) {
        node = nodeOf(key, input_->at(key));
    }
}

void Archive::field(const char* key, std::vector<NodeId>& nodes) {
    if (!reads()) {
        Json& names = (*output_)[key] = Json::array();
        for (const NodeId node : nodes) names.push_back(names_->nameOf(node));
    } else if (const Json* given = take(key, &Json::is_array, "a list of nodes")) {
        nodes.clear();
        for (const Json& name : *given) nodes.push_back(nodeOf(key, name));
        std::erase(nodes, noNode);
    }
}

void Archive::field(const char* key, std::set<NodeId>& nodes) {
    std::vector<NodeId> listedNodes(nodes.begin(), nodes.end());
    field(key, listedNodes);
    nodes = {listedNodes.begin(), listedNodes.end()};
}

void Archive::field(const char* key, std::vector<std::uint32_t>& numbers) {
    if (!reads()) {
        (*output_)[key] = numbers;
    } else if (const Json* given = take(key, &Json::is_array, "a list")) {
        if (!std::ranges::all_of(*given, &Json::is_number_unsigned))
            fail(key, "must hold whole numbers from 0 up");
        if (std::ranges::any_of(*given,
                                [](const Json& number) { return number.get<std::uint64_t>() > UINT32_MAX; }))
            fail(key, "holds a number that is too large");
        given->get_to(numbers);
    }
}

void Archive::field(const char* key, std::vector<std::string>& texts) {
    if (!reads()) {
        (*output_)[key] = texts;
    } else if (const Json* given = take(key, &Json::is_array, "a list")) {
        if (!std::ranges::all_of(*given, &Json::is_string)) fail(key, "must hold texts, in quotes");
        given->get_to(texts);
    }
}

void Archive::field(const char* key, std::span<double> numbers) {
    if (!reads()) {
        (*output_)[key] = std::vector(numbers.begin(), numbers.end());
    } else if (const Json* given = take(key, &Json::is_array, "a list")) {
        const auto isUsable = [](const Json& number) {
            return number.is_number() && std::abs(number.get<double>()) < 1e150;
        };
        if (given->size() != numbers.size() || !std::ranges::all_of(*given, isUsable))
            fail(key, fmt::format("must hold {} numbers", numbers.size()));
        std::ranges::transform(*given, numbers.begin(),
                               [](const Json& number) { return number.get<double>(); });
    }
}

void Archive::field(const char* key, Json& value) {
    if (!reads()) {
        (*output_)[key] = value;
    } else {
        value = isNull(key) || !has(key) ? Json() : input_->at(key);
    }
}

std::size_t Archive::chosen(const char* key, std::size_t current, std::span<const std::string_view> names) {
    std::string name(names[current]);
    field(key, name);
    const auto found = std::ranges::find(names, normalisedForSearch(name));
    if (found == names.end()) fail(key, "must be " + listed(names, "or"));
    return found - names.begin();
}

void Archive::object(const char* key, const std::function<void(Archive&)>& transfer) {
    if (!reads()) {
        Archive inner((*output_)[key], names_);
        transfer(inner);
    } else if (const Json* given = take(key, &Json::is_object, "an object, in braces")) {
        Archive inner(*file_, *given, placeOf(key), names_);
        transfer(inner);
        inner.finish();
    }
}

void Archive::objects(const char* key, std::size_t count, const std::function<void(std::size_t)>& resize,
                      const std::function<void(Archive&, std::size_t)>& transfer) {
    if (!reads()) {
        Json& items = (*output_)[key] = Json::array();
        for (std::size_t at = 0; at < count; ++at) {
            Archive inner(items.emplace_back(), names_);
            transfer(inner, at);
        }
    } else if (const Json* given = take(key, &Json::is_array, "a list, in square brackets")) {
        resize(given->size());
        for (std::size_t at = 0; at < given->size(); ++at) {
            Archive inner(*file_, (*given)[at], fmt::format("{}[{}]", placeOf(key), at), names_);
            transfer(inner, at);
            inner.finish();
        }
    }
}

}  // namespace orrery::engine::storage
