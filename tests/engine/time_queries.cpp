// Prints the times to answer, to light and to isolate each query: time_queries FILE QUERY... No test runs it.

#include <cstdio>
#include <exception>

#include <fmt/format.h>

#include "engine/app/match_list.hpp"
#include "engine/scene/scene.hpp"
#include "layouts3d/core/stopwatch.hpp"

namespace orrery::engine {
namespace {

void timeQueries(const char* path, std::span<char*> queries) {
    Progress progress;
    const Scene scene = buildScene({.source = {path}}, nullptr, progress);
    Stopwatch watch;
    scene.laidOut->dataset->index.search();
    fmt::print("index: {:.0f} ms\n", 1000 * watch.lap());
    for (const char* query : queries) {
        watch = {};
        const std::size_t count =
            gui::listMatches(*scene.laidOut, {.query = query, .mostSorted = 500}, progress).nodes.size();
        const double answering = watch.lap();
        buildScene({.source = {path}, .search = query}, &scene, progress);
        const double lighting = watch.lap();
        if (count > 0) buildScene({.source = {path}, .part = {query}}, &scene, progress).prepareForFrames();
        fmt::print("{}: {} matches in {:.0f} ms, lit in {:.0f} ms, isolated in {:.0f} ms\n", query, count,
                   1000 * answering, 1000 * lighting, 1000 * watch.lap());
    }
}

}  // namespace
}  // namespace orrery::engine

int main(int argc, char** argv) {
    try {
        if (argc > 2) orrery::engine::timeQueries(argv[1], std::span(argv, argc).subspan(2));
        return argc > 2 ? 0 : 2;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
