#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>

#include <glm/vec3.hpp>
#include <nlohmann/json.hpp>

#include "engine/storage/node_names.hpp"

// One function for each stored type lists its fields, and runs with an archive that either reads or writes.
// So the two directions cannot drift apart.

namespace orrery::engine::storage {

using Json = nlohmann::ordered_json;

struct Range {
    double least;
    double most;
};
inline constexpr Range anyNumber{-1e300, 1e300};

/// A JSON file that has been read, with the line of each value.
class JsonFile {
public:
    /// Throws InputError. Comments are allowed. `notices` must outlive the reading of its fields.
    JsonFile(const std::filesystem::path& path, std::vector<std::string>& notices);
    /// From a part of the file that has been read already.
    JsonFile(const std::filesystem::path& path, const std::string& text);

    const Json& root() const { return root_; }
    const std::filesystem::path& path() const { return path_; }
    /// `place` is as in "keyframes[2].camera".
    [[noreturn]] void fail(const std::string& place, std::string_view cause) const;
    void noteUnused(const std::string& place, std::string_view reason) const;

private:
    std::filesystem::path path_;
    std::vector<std::string>* notices_ = nullptr;
    Json root_;
    std::map<std::string, std::size_t> lines_;
};

/// One JSON object, being read or being written. In reading, a field that is absent keeps its value, and
/// null empties it.
class Archive {
public:
    /// For writing into `json`.
    Archive(Json& json, NodeNames* names) : output_(&json), names_(names) { json = Json::object(); }
    Archive(const JsonFile& file, const Json& json, std::string place, NodeNames* names);

    bool reads() const { return output_ == nullptr; }
    bool has(const char* key) const { return reads() && input_->contains(key); }
    NodeNames& names() const { return *names_; }
    void useNames(NodeNames* names) { names_ = names; }
    /// In reading, throws for a field that nobody asked for: it is most likely misspelt.
    void finish() const;
    [[noreturn]] void fail(const char* key, std::string_view cause) const;
    /// In reading, says that the field has no effect.
    void noteUnused(const char* key, std::string_view reason) const {
        file_->noteUnused(placeOf(key), reason);
    }

    void field(const char* key, bool& value);
    void field(const char* key, std::string& value);
    void field(const char* key, double& value, Range range = anyNumber);
    void field(const char* key, std::uint64_t& value);
    void field(const char* key, std::uint32_t& value);
    void field(const char* key, NodeId& node);
    void field(const char* key, std::vector<NodeId>& nodes);
    void field(const char* key, std::set<NodeId>& nodes);
    void field(const char* key, std::vector<std::uint32_t>& numbers);
    void field(const char* key, std::vector<std::string>& texts);
    void field(const char* key, std::span<double> numbers);
    void field(const char* key, glm::dvec3& point) { field(key, std::span(&point.x, 3)); }
    /// Whatever stands there; null if nothing does.
    void field(const char* key, Json& value);

    template <class Enum>
    void choice(const char* key, Enum& value, std::span<const std::string_view> names) {
        value = static_cast<Enum>(chosen(key, static_cast<std::size_t>(value), names));
    }

    /// `transfer` is called with the value if there is one, or is to be.
    template <class T, class Transfer>
    void maybe(const char* key, std::optional<T>& value, Transfer transfer) {
        if (reads() && isNull(key)) {
            value.reset();
        } else if (has(key) || (!reads() && value)) {
            transfer(value ? *value : value.emplace());
        } else if (!reads()) {
            (*output_)[key] = nullptr;
        } else {
            asked_.insert(key);
        }
    }
    template <class T>
    void field(const char* key, std::optional<T>& value) {
        maybe(key, value, [&](T& inner) { field(key, inner); });
    }

    void object(const char* key, const std::function<void(Archive&)>& transfer);
    /// `resize` is called in reading, with the number of objects.
    void objects(const char* key, std::size_t count, const std::function<void(std::size_t)>& resize,
                 const std::function<void(Archive&, std::size_t)>& transfer);
    template <class T, class Transfer>
    void list(const char* key, std::vector<T>& items, Transfer transfer) {
        objects(
            key, items.size(), [&](std::size_t count) { items.assign(count, T()); },
            [&](Archive& item, std::size_t at) { transfer(item, items[at]); });
    }

private:
    /// Null if it is absent. Throws unless it is of a kind that `fits`.
    const Json* take(const char* key, bool (Json::*fits)() const noexcept, std::string_view expected);
    bool isNull(const char* key);
    std::size_t chosen(const char* key, std::size_t current, std::span<const std::string_view> names);
    NodeId nodeOf(const char* key, const Json& name);
    std::string placeOf(const char* key) const { return place_.empty() ? key : place_ + "." + key; }

    Json* output_ = nullptr;
    const JsonFile* file_ = nullptr;
    const Json* input_ = nullptr;
    std::string place_;
    NodeNames* names_;
    std::set<std::string, std::less<>> asked_;
};

}  // namespace orrery::engine::storage
