#include "layouts3d/formats/text/east_asian.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace orrery::formats {
namespace {

/// Each of these standards keeps its everyday characters in one block of codes.
struct DoubleByteCode {
    std::string_view name;
    bool (*isEveryday)(unsigned lead, unsigned trail);
    double everydayCount;
};

constexpr bool within(unsigned byte, unsigned first, unsigned last) {
    return byte >= first && byte <= last;
}

constexpr auto doubleByteCodes = std::to_array<DoubleByteCode>({
    {"CP949",
     [](unsigned lead, unsigned trail) {
         return trail >= 0xa1 && (within(lead, 0xb0, 0xc8) || lead == 0xa1);
     },
     2350},
    {"GB18030",
     [](unsigned lead, unsigned trail) {
         return trail >= 0xa1 && (within(lead, 0xb0, 0xd7) || lead == 0xa1 || lead == 0xa3);
     },
     3755},
    {"CP932",
     [](unsigned lead, unsigned trail) {
         return trail >= 0x40 && (within(lead, 0x81, 0x83) || within(lead, 0x88, 0x98));
     },
     3200},
    {"EUC-JP",
     [](unsigned lead, unsigned trail) {
         return trail >= 0xa1 && (within(lead, 0xb0, 0xcf) || lead == 0xa1 || lead == 0xa4 || lead == 0xa5);
     },
     5000},
    {"BIG5",
     [](unsigned lead, unsigned trail) {
         return trail >= 0x40 && (within(lead, 0xa4, 0xc6) || lead == 0xa1);
     },
     5401},
});

/// The logarithm of the chance of the text, for each character. Nothing if it is no such text: an accent
/// before a letter is a valid pair too, but then pairs do not follow one another.
std::optional<double> likelihoodIn(const DoubleByteCode& code, std::string_view bytes) {
    constexpr double rareCount = 300'000;
    double pairs = 0;
    double everyday = 0;
    double following = 0;
    for (std::size_t at = 0, lastEnd = std::string_view::npos; at + 1 < bytes.size(); ++at) {
        const auto lead = static_cast<unsigned char>(bytes[at]);
        if (lead < 0x80) continue;
        ++pairs;
        following += at == lastEnd;
        everyday += code.isEveryday(lead, static_cast<unsigned char>(bytes[++at]));
        lastEnd = at + 1;
    }
    if (following == 0 || 4 * following < pairs || everyday < 0.8 * pairs) return std::nullopt;
    return -(everyday * std::log(code.everydayCount) + (pairs - everyday) * std::log(rareCount)) / pairs;
}

}  // namespace

std::vector<std::string> plausibleEastAsianEncodings(std::string_view bytes) {
    std::vector<std::pair<double, std::string_view>> ranked;
    for (const DoubleByteCode& code : doubleByteCodes)
        if (const auto likelihood = likelihoodIn(code, bytes)) ranked.emplace_back(-*likelihood, code.name);
    std::ranges::sort(ranked);
    std::vector<std::string> names(ranked.size());
    std::ranges::transform(ranked, names.begin(),
                           [](const auto& entry) { return std::string(entry.second); });
    return names;
}

}  // namespace orrery::formats
