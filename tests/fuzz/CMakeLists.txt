option(ORRERY_FUZZ "Build a libFuzzer target for each reader; needs Clang" OFF)

# A target for each of the formats. Without ORRERY_FUZZ the source is only compiled, so that it keeps up.
function(orrery_add_fuzzers source library)
    cmake_path(GET source STEM name)
    if(NOT ORRERY_FUZZ)
        add_library(${name} OBJECT ${source})
        target_link_libraries(${name} PRIVATE ${library})
        target_compile_definitions(${name} PRIVATE ORRERY_FUZZ_FORMAT="${ARGV2}")
        return()
    endif()
    target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
    foreach(format ${ARGN})
        add_executable(fuzz-${format} ${source} ../formats/soundness.cpp)
        target_compile_definitions(fuzz-${format} PRIVATE ORRERY_FUZZ_FORMAT="${format}")
        target_link_libraries(fuzz-${format} PRIVATE ${library} fmt::fmt)
        target_link_options(fuzz-${format} PRIVATE -fsanitize=fuzzer)
    endforeach()
endfunction()

orrery_add_fuzzers(fuzz_reader.cpp layouts3d
    any adjacency-list archive cargo cx cyclonedx dimacs dot drawn-tree du gdf gexf gml graph6 graphml json kraken libsea
    lineages listing matrix mermaid metis mtx newick npm obo opml outline pajek paths phyloxml rdf sif spdx stacks table
    taxdump tgf triples tulip xgmml)
if(ORRERY_PROGRAM)
    orrery_add_fuzzers(fuzz_stored.cpp application view tour comparison results)
endif()
