#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace orrery {

/// Many strings in one allocation, numbered in the order they were added. Holds up to 4 GiB of text.
class StringPool {
public:
    /// The text must not lie in this pool.
    std::uint32_t add(std::string_view text);

    std::string_view operator[](std::uint32_t index) const {
        return {bytes_.data() + starts_[index], starts_[index + 1] - starts_[index]};
    }
    std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
    bool empty() const { return size() == 0; }
    std::optional<std::uint32_t> find(std::string_view text) const;

    bool operator==(const StringPool&) const = default;

private:
    std::string bytes_;
    std::vector<std::uint32_t> starts_{0};
};

/// A StringPool that holds each string once and finds it in constant time.
class StringTable {
public:
    StringTable() = default;
    /// Strings that spell a whole number below `directLimit` are found without hashing, at the price of up
    /// to four bytes for each number in that range.
    explicit StringTable(std::uint32_t directLimit) : directLimit_(directLimit) {}

    /// The string's number; a new string gets the number size() had before.
    std::uint32_t intern(std::string_view text);
    std::optional<std::uint32_t> find(std::string_view text) const;
    /// Starts to load what intern() will need for these. A large table misses the cache on every string, and
    /// misses that overlap cost little more than one.
    void prefetch(std::span<const std::string_view> texts) const;

    std::string_view operator[](std::uint32_t index) const { return pool_[index]; }
    std::uint32_t size() const { return pool_.size(); }

    /// Drops the index and hands over the strings.
    StringPool release() &&;

private:
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t numberPlusOne = 0;
    };

    std::optional<std::uint32_t> directIndex(std::string_view text) const;
    std::size_t probe(std::string_view text, std::uint32_t hash) const;
    void grow();

    StringPool pool_;
    std::vector<Slot> slots_ = std::vector<Slot>(16);
    std::size_t slotsUsed_ = 0;
    std::uint32_t directLimit_ = 0;
    std::vector<std::uint32_t> direct_;  ///< Each holds a number plus one, like a slot.
};

}  // namespace orrery
