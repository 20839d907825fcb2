option(ORRERY_FUZZ "Build a libFuzzer target for each reader; needs Clang" OFF)

# Compiled in every build, so that it keeps up with the library.
add_library(fuzz_entry OBJECT fuzz_reader.cpp)
target_link_libraries(fuzz_entry PRIVATE layouts3d)
target_compile_definitions(fuzz_entry PRIVATE ORRERY_FUZZ_FORMAT="any")
if(NOT ORRERY_FUZZ)
    return()
endif()

# The readers once more, with the fuzzer's instrumentation and without the layouts.
get_target_property(sources layouts3d SOURCES)
list(FILTER sources INCLUDE REGEX "/layouts3d/formats/|^graph/(attributes|string_table)")
list(FILTER sources EXCLUDE REGEX "write|model_parts|solids")
list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/layouts3d/ REGEX "^graph/")
pkg_check_modules(fuzz_utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
add_library(fuzzed_readers STATIC ${sources} ../formats/soundness.cpp)
orrery_compile_by_folder(fuzzed_readers)
target_include_directories(fuzzed_readers PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fuzzed_readers PUBLIC fmt::fmt PkgConfig::fuzz_utf8proc ${ORRERY_FORMAT_LIBRARIES})
target_compile_options(fuzzed_readers PUBLIC -fsanitize=fuzzer-no-link)

foreach(format any adjacency-list dot du gexf gml graphml json libsea matrix mtx newick pajek paths table)
    add_executable(fuzz-${format} fuzz_reader.cpp)
    target_compile_definitions(fuzz-${format} PRIVATE ORRERY_FUZZ_FORMAT="${format}")
    target_link_libraries(fuzz-${format} PRIVATE fuzzed_readers)
    target_link_options(fuzz-${format} PRIVATE -fsanitize=fuzzer)
endforeach()
