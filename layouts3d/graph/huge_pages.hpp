#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

#include <sys/mman.h>

namespace orrery {

inline constexpr std::size_t hugePageBytes = 2 << 20;

/// Like reserve() on a vector or string, but at least doubles, and asks for huge pages for a large block.
/// Those save most of the page faults and address translations, which otherwise dominate reading a big graph.
template <class Container>
void makeRoom(Container& values, std::size_t count) {
    if (count <= values.capacity()) return;
    Container larger;
    larger.reserve(std::max(count, 2 * values.capacity()));
    void* first = larger.data();
    std::size_t bytes = larger.capacity() * sizeof(typename Container::value_type);
    // Only advice: where it is refused, ordinary pages serve.
    if (std::align(hugePageBytes, hugePageBytes, first, bytes))
        madvise(first, bytes - bytes % hugePageBytes, MADV_HUGEPAGE);
    larger.assign(values.begin(), values.end());
    values = std::move(larger);
}

/// Has the system back a large block with memory now, on all cores. Left to the first write, one does it.
void populatePages(void* first, std::size_t bytes);

/// A vector of `count` copies, on huge pages if it is large.
template <class Vector>
Vector filled(std::size_t count, const typename Vector::value_type& value = {}) {
    Vector values;
    makeRoom(values, count);
    populatePages(values.data(), count * sizeof(typename Vector::value_type));
    values.resize(count, value);
    return values;
}

}  // namespace orrery
