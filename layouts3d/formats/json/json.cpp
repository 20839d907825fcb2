#include "layouts3d/formats/json/json.hpp"

#include <fmt/format.h>
#include <rapidjson/error/en.h>

// RapidJSON's empty stack adds to a null pointer to see whether it is full, and never follows the result.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("pointer-overflow"))), apply_to = function)
#endif
#include <rapidjson/internal/stack.h>
#ifdef __clang__
#pragma clang attribute pop
#endif
#include <rapidjson/reader.h>

#include "layouts3d/formats/text/encoding.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::formats {
namespace {

using Token = JsonTape::Token;

// RapidJSON dictates the names of the methods that it calls.
// NOLINTBEGIN(readability-identifier-naming)

/// RapidJSON works on private copies of its own streams, but not of others, so this one's position stays
/// true.
struct Stream : rapidjson::StringStream {
    using rapidjson::StringStream::StringStream;
};

class TapeWriter : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TapeWriter> {
public:
    TapeWriter(Source& source, const Stream& stream, std::vector<Token>& tokens, StringPool& unescaped)
        : source_(source), stream_(stream), tokens_(tokens), unescaped_(unescaped) {}

    bool Null() { return addEndingHere(JsonKind::Null, 4); }
    bool Bool(bool value) { return addEndingHere(JsonKind::Boolean, value ? 4 : 5); }
    bool RawNumber(const char* /*text*/, std::uint32_t length, bool /*copy*/) {
        // Python writes a missing number as NaN.
        return addEndingHere(isDigit(stream_.src_[-1]) ? JsonKind::Number : JsonKind::Null, length);
    }
    bool String(const char* text, std::uint32_t length, bool /*copy*/) {
        const std::uint32_t first = offset() - 1 - length;
        const std::string_view content(text, length);
        if (source_.text().substr(first, length) == content) return add({first, length, JsonKind::String});
        return add({first, unescaped_.add(repairUtf8(content)), JsonKind::String, true});
    }
    bool StartObject() { return open(JsonKind::Object); }
    bool StartArray() { return open(JsonKind::Array); }
    bool EndObject(std::uint32_t /*count*/) { return close(); }
    bool EndArray(std::uint32_t /*count*/) { return close(); }

private:
    std::uint32_t offset() const { return static_cast<std::uint32_t>(stream_.Tell()); }

    bool add(const Token& token) {
        source_.reach(stream_.src_);
        makeRoom(tokens_, tokens_.size() + 1);
        tokens_.push_back(token);
        return true;
    }
    bool addEndingHere(JsonKind kind, std::uint32_t length) { return add({offset() - length, length, kind}); }

    bool open(JsonKind kind) {
        open_.push_back(static_cast<std::uint32_t>(tokens_.size()));
        source_.checkNesting(stream_.src_, open_.size());
        return add({offset(), 0, kind});
    }
    bool close() {
        tokens_[open_.back()].extent = static_cast<std::uint32_t>(tokens_.size() - open_.back());
        open_.pop_back();
        return true;
    }

    Source& source_;
    const Stream& stream_;
    std::vector<Token>& tokens_;
    StringPool& unescaped_;
    std::vector<std::uint32_t> open_;
};

// NOLINTEND(readability-identifier-naming)

[[noreturn]] void failAtSyntax(const Source& source, const rapidjson::ParseResult& result) {
    const std::string_view rest = source.text().substr(std::min(result.Offset(), source.text().size()));
    if (trim(rest).empty()) source.failCutOff("its JSON is complete");
    source.fail(rest.begin(), fmt::format("invalid JSON at {}: {}", excerpt(rest.substr(0, rest.find('\n'))),
                                          rapidjson::GetParseError_En(result.Code())));
}

}  // namespace

JsonTape::JsonTape(Source& source) : source_(source), tokens_{{0, 0, JsonKind::Array}} {
    constexpr unsigned flags = rapidjson::kParseIterativeFlag | rapidjson::kParseStopWhenDoneFlag |
                               rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag |
                               rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseNanAndInfFlag;
    Stream stream(source.text().begin());
    TapeWriter writer(source, stream, tokens_, unescaped_);
    rapidjson::Reader reader;
    std::size_t values = 0;
    while (true) {
        const rapidjson::ParseResult result = reader.Parse<flags>(stream, writer);
        if (result.Code() == rapidjson::kParseErrorDocumentEmpty && values > 0 && stream.src_ == source.end())
            break;
        if (result.IsError()) failAtSyntax(source, result);
        ++values;
    }
    tokens_.front().extent = static_cast<std::uint32_t>(tokens_.size());
    root_ = values == 1 ? 1 : 0;
}

Json JsonTape::root() const {
    return {this, root_};
}

Json Json::first() const {
    return elements().empty() ? Json() : inner();
}

Json Json::operator[](std::string_view key) const {
    for (const Member member : members())
        if (member.key == key) return member.value;
    return {};
}

Json Json::find(Words keys) const {
    Json best;
    const auto* bestKey = keys.end();
    for (const Member member : members()) {
        if (!member.value) continue;
        for (const auto* key = keys.begin(); key != bestKey; ++key) {
            if (!equalsIgnoringCase(member.key, *key)) continue;
            best = member.value;
            bestKey = key;
            break;
        }
    }
    return best;
}

}  // namespace orrery::formats
