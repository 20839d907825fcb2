#include "engine/storage/fingerprint.hpp"

#include <span>

#include <fmt/format.h>
#include <zlib.h>

namespace orrery::engine {

std::string fingerprintOf(const Document& document) {
    uLong sum = 0;
    const auto add = [&](const auto& items) {
        const auto bytes = std::as_bytes(std::span(items));
        if (!bytes.empty()) sum = crc32_z(sum, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    };
    const auto addAll = [&](const StringPool& texts) {
        for (std::uint32_t at = 0; at < texts.size(); ++at) add(std::string(texts[at]) + '\n');
    };
    const Graph& graph = document.graph;
    addAll(graph.ids);
    addAll(graph.labels);
    add(graph.edges);
    add(graph.clusters.ofNode);
    for (const Attributes* attributes : {&graph.nodeAttributes, &graph.edgeAttributes}) {
        for (const Attribute& attribute : *attributes) {
            if (const auto* numbers = std::get_if<NumberColumn>(&attribute.column)) add(*numbers);
            if (const auto* texts = std::get_if<TextColumn>(&attribute.column)) {
                addAll(texts->values);
                add(texts->codes);
            }
        }
    }
    if (document.drawing) add(document.drawing->positions);
    if (document.drawing) add(document.drawing->bends.points);
    return fmt::format("{:08x}", sum);
}

}  // namespace orrery::engine
