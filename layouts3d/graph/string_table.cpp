#include "layouts3d/graph/string_table.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <utility>

#include "layouts3d/core/error.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery {
namespace {

std::uint32_t hashOf(std::string_view text) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
}

}  // namespace

std::uint32_t StringPool::add(std::string_view text) {
    if (bytes_.size() + text.size() > std::numeric_limits<std::uint32_t>::max())
        throw Error("the names or values of one column exceed the limit of 4 GiB");
    makeRoom(bytes_, bytes_.size() + text.size());
    makeRoom(starts_, starts_.size() + 1);
    bytes_.append(text);
    starts_.push_back(static_cast<std::uint32_t>(bytes_.size()));
    return size() - 1;
}

std::optional<std::uint32_t> StringPool::find(std::string_view text) const {
    for (std::uint32_t index = 0; index < size(); ++index)
        if ((*this)[index] == text) return index;
    return std::nullopt;
}

std::uint32_t StringTable::intern(std::string_view text) {
    if (const auto index = directIndex(text)) {
        if (*index >= direct_.size()) {
            makeRoom(direct_, *index + 1);
            direct_.resize(*index + 1);
        }
        if (direct_[*index] == 0) direct_[*index] = pool_.add(text) + 1;
        return direct_[*index] - 1;
    }
    if (2 * slotsUsed_ >= slots_.size()) grow();
    const std::uint32_t hash = hashOf(text);
    Slot& slot = slots_[probe(text, hash)];
    if (slot.numberPlusOne == 0) {
        slot = {hash, pool_.add(text) + 1};
        ++slotsUsed_;
    }
    return slot.numberPlusOne - 1;
}

std::optional<std::uint32_t> StringTable::find(std::string_view text) const {
    if (const auto index = directIndex(text)) {
        if (*index >= direct_.size() || direct_[*index] == 0) return std::nullopt;
        return direct_[*index] - 1;
    }
    const Slot& slot = slots_[probe(text, hashOf(text))];
    if (slot.numberPlusOne == 0) return std::nullopt;
    return slot.numberPlusOne - 1;
}

void StringTable::prefetch(std::span<const std::string_view> texts) const {
    constexpr std::size_t batch = 128;
    const std::size_t mask = slots_.size() - 1;
    std::array<std::uint32_t, batch> hashes;
    std::size_t count = 0;
    for (const std::string_view text : texts.first(std::min(texts.size(), batch))) {
        if (const auto index = directIndex(text)) {
            if (*index < direct_.size()) __builtin_prefetch(&direct_[*index]);
        } else {
            hashes[count] = hashOf(text);
            __builtin_prefetch(&slots_[hashes[count++] & mask]);
        }
    }
    // Each pass follows the links that the pass before it has loaded.
    std::array<std::uint32_t, batch> numbers;
    std::size_t known = 0;
    for (const std::uint32_t hash : std::span(hashes).first(count)) {
        std::size_t at = hash & mask;
        while (slots_[at].numberPlusOne != 0 && slots_[at].hash != hash) at = (at + 1) & mask;
        if (slots_[at].numberPlusOne != 0) numbers[known++] = slots_[at].numberPlusOne - 1;
    }
    for (const std::uint32_t number : std::span(numbers).first(known)) {
        // Comparing reads whole vectors, which may reach into the next cache line.
        __builtin_prefetch(pool_[number].data());
        __builtin_prefetch(pool_[std::min(number + 3, size() - 1)].data());
    }
}

StringPool StringTable::release() && {
    return std::move(std::exchange(*this, {}).pool_);
}

std::optional<std::uint32_t> StringTable::directIndex(std::string_view text) const {
    // "07" and "7" are different strings, so only the shortest spelling counts.
    if (text.empty() || text.size() > 9 || (text.size() > 1 && text.front() == '0')) return std::nullopt;
    std::uint32_t value = 0;
    for (const char digit : text) {
        if (digit < '0' || digit > '9') return std::nullopt;
        value = 10 * value + (digit - '0');
    }
    return value < directLimit_ ? std::optional(value) : std::nullopt;
}

std::size_t StringTable::probe(std::string_view text, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
        const Slot& slot = slots_[at];
        if (slot.numberPlusOne == 0 || (slot.hash == hash && pool_[slot.numberPlusOne - 1] == text))
            return at;
    }
}

void StringTable::grow() {
    const std::vector<Slot> old = std::exchange(slots_, {});
    makeRoom(slots_, 2 * old.size());
    slots_.resize(2 * old.size());
    const std::size_t mask = slots_.size() - 1;
    for (const Slot& slot : old) {
        if (slot.numberPlusOne == 0) continue;
        std::size_t at = slot.hash & mask;
        while (slots_[at].numberPlusOne != 0) at = (at + 1) & mask;
        slots_[at] = slot;
    }
}

}  // namespace orrery
