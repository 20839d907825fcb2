#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/formats/soundness.hpp"

/// Any bytes must give a sound graph or an error. libFuzzer chose the name.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    using namespace orrery;
    constexpr std::string_view format = ORRERY_FUZZ_FORMAT;
    Progress progress;
    try {
        const Document document =
            parseDocument(std::string(bytes, bytes + size), "input",
                          {.format = std::string(format == "any" ? "" : format)}, progress);
        if (const std::string flaw(test::findFlaw(document)); !flaw.empty()) {
            std::fprintf(stderr, "unsound %s\n", flaw.c_str());
            std::abort();
        }
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
