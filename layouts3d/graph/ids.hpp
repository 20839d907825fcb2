#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <vector>

namespace orrery {

enum class NodeId : std::uint32_t {};
enum class EdgeId : std::uint32_t {};
enum class ClusterId : std::uint32_t {};

template <class T>
concept Id = std::is_same_v<T, NodeId> || std::is_same_v<T, EdgeId> || std::is_same_v<T, ClusterId>;

inline constexpr NodeId noNode{std::numeric_limits<std::uint32_t>::max()};
inline constexpr EdgeId noEdge{std::numeric_limits<std::uint32_t>::max()};
inline constexpr ClusterId noCluster{std::numeric_limits<std::uint32_t>::max()};

template <Id I>
constexpr std::uint32_t indexOf(I id) {
    return static_cast<std::uint32_t>(id);
}

/// The ids 0 to count - 1, for range-based loops.
template <Id I>
class IdRange {
public:
    struct Iterator {
        std::uint32_t index;
        constexpr I operator*() const { return I{index}; }
        constexpr void operator++() { ++index; }
        constexpr bool operator==(const Iterator&) const = default;
    };

    explicit constexpr IdRange(std::size_t count) : count_(static_cast<std::uint32_t>(count)) {}
    constexpr Iterator begin() const { return {0}; }
    constexpr Iterator end() const { return {count_}; }

private:
    std::uint32_t count_;
};

/// A vector that only one kind of id can index.
template <Id I, class T>
class IdVector : public std::vector<T> {
    using Base = std::vector<T>;

public:
    using Base::Base;
    decltype(auto) operator[](I id) { return Base::operator[](indexOf(id)); }
    decltype(auto) operator[](I id) const { return Base::operator[](indexOf(id)); }
    IdRange<I> ids() const { return IdRange<I>(Base::size()); }
};

template <class T>
using NodeVector = IdVector<NodeId, T>;
template <class T>
using EdgeVector = IdVector<EdgeId, T>;
template <class T>
using ClusterVector = IdVector<ClusterId, T>;

}  // namespace orrery
