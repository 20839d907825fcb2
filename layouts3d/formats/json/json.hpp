#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "layouts3d/formats/source.hpp"
#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {

enum class JsonKind : std::uint8_t { Null, Boolean, Number, String, Array, Object };

class Json;

/// A parsed JSON text as one flat array in document order, so depth costs no stack. Numbers keep their
/// spelling, and every value its place. Comments, trailing commas and NaN are accepted, and several values in
/// a row (JSON Lines) become one array.
class JsonTape {
public:
    struct Token {
        std::uint32_t offset;
        /// A container's tokens, itself included; the length of text; or the number of an unescaped string.
        std::uint32_t extent;
        JsonKind kind;
        bool isEscaped = false;
    };

    explicit JsonTape(Source& source);
    Json root() const;

private:
    friend class Json;

    Source& source_;
    std::vector<Token> tokens_;
    StringPool unescaped_;
    std::uint32_t root_ = 0;
};

/// A value on a tape. What is missing reads as null, and a value of the wrong kind as empty.
class Json {
public:
    struct Member;
    template <class Item>
    class Range;

    Json() = default;
    Json(const JsonTape* tape, std::uint32_t index) : tape_(tape), index_(index) {}

    JsonKind kind() const { return token().kind; }
    bool isArray() const { return kind() == JsonKind::Array; }
    bool isObject() const { return kind() == JsonKind::Object; }
    bool isScalar() const { return *this && !isArray() && !isObject(); }
    explicit operator bool() const { return kind() != JsonKind::Null; }

    /// A string's content, or the spelling of a number or a boolean.
    std::string_view text() const;
    std::optional<double> number() const { return isScalar() ? parseNumber(text()) : std::nullopt; }
    /// Null for a missing value.
    const char* place() const { return tape_ ? tape_->source_.text().data() + token().offset : nullptr; }

    Range<Json> elements() const;
    Range<Member> members() const;
    Json first() const;
    Json operator[](std::string_view key) const;
    /// The first of the keys that has a value, in any letter case.
    Json find(Words keys) const;

    bool operator==(const Json&) const = default;

private:
    const JsonTape::Token& token() const {
        static constexpr JsonTape::Token missing{0, 0, JsonKind::Null};
        return tape_ ? tape_->tokens_[index_] : missing;
    }
    Json inner() const { return {tape_, index_ + 1}; }
    Json following() const { return {tape_, index_ + (isArray() || isObject() ? token().extent : 1)}; }

    const JsonTape* tape_ = nullptr;
    std::uint32_t index_ = 0;
};

struct Json::Member {
    std::string_view key;
    Json value;
};

/// Its own iterator.
template <class Item>
class Json::Range {
public:
    Range() = default;
    Range(Json first, Json last) : at_(first), last_(last) {}

    Range begin() const { return *this; }
    Range end() const { return {last_, last_}; }
    bool empty() const { return at_ == last_; }
    bool operator==(const Range&) const = default;

    Item operator*() const {
        if constexpr (isOfMembers) {
            return {at_.text(), at_.inner()};
        } else {
            return at_;
        }
    }
    void operator++() { at_ = (isOfMembers ? at_.inner() : at_).following(); }

private:
    static constexpr bool isOfMembers = std::is_same_v<Item, Member>;

    Json at_;
    Json last_;
};

inline Json::Range<Json> Json::elements() const {
    return isArray() ? Range<Json>(inner(), following()) : Range<Json>();
}

inline Json::Range<Json::Member> Json::members() const {
    return isObject() ? Range<Member>(inner(), following()) : Range<Member>();
}

inline std::string_view Json::text() const {
    if (!tape_ || !isScalar()) return {};
    return token().isEscaped ? tape_->unescaped_[token().extent] : std::string_view(place(), token().extent);
}

}  // namespace orrery::formats
