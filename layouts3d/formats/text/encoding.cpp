#include "layouts3d/formats/text/encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <iconv.h>
#include <uchardet.h>

#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/text/east_asian.hpp"
#include "layouts3d/formats/text/scan.hpp"
#include "layouts3d/formats/text/tidy.hpp"

namespace orrery::formats {
namespace {

using namespace std::string_view_literals;

constexpr char escape = 0x1b;
constexpr std::size_t encodingSampleBytes = 1 << 16;

constexpr bool isAscii(char byte) {
    return (byte & 0x80) == 0;
}

/// The length of the valid UTF-8 sequence that `bytes` starts with, or 0 (RFC 3629, section 4).
std::size_t sequenceLength(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes[0]);
    if (lead < 0x80) return 1;
    const std::size_t length = 2 + (lead >= 0xe0) + (lead >= 0xf0);
    if (lead < 0xc2 || lead > 0xf4 || bytes.size() < length) return 0;
    for (const char byte : bytes.substr(1, length - 1))
        if ((byte & 0xc0) != 0x80) return 0;
    const auto second = static_cast<unsigned char>(bytes[1]);
    const bool overlong = (lead == 0xe0 && second < 0xa0) || (lead == 0xf0 && second < 0x90);
    const bool outOfRange = (lead == 0xed && second > 0x9f) || (lead == 0xf4 && second > 0x8f);
    return overlong || outOfRange ? 0 : length;
}

struct Census {
    std::size_t sequences = 0;  ///< Valid ones beyond ASCII.
    std::size_t strays = 0;
    std::size_t firstStray = 0;
};

Census takeCensus(std::string_view bytes) {
    Census census;
    for (std::size_t at = 0; at < bytes.size();) {
        std::uint64_t eight = ~0ULL;
        if (at + 8 <= bytes.size()) std::memcpy(&eight, &bytes[at], 8);
        if ((eight & 0x8080808080808080) == 0) {
            at += 8;
            continue;
        }
        const std::size_t length = sequenceLength(bytes.substr(at));
        if (length == 0 && census.strays++ == 0) census.firstStray = at;
        census.sequences += length > 1;
        at += std::max<std::size_t>(length, 1);
    }
    return census;
}

/// Stops at the first byte that is not valid in the encoding.
struct Conversion {
    std::string text;
    bool complete = false;
};

/// Nothing if iconv does not know the encoding.
std::optional<Conversion> convert(std::string_view bytes, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
    const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);

    Conversion result;
    std::vector<char> chunk(encodingSampleBytes);
    char* in = const_cast<char*>(bytes.data());  // iconv only reads through it.
    std::size_t inLeft = bytes.size();
    for (bool more = true; more && result.text.size() <= maxFileBytes;) {
        char* out = chunk.data();
        std::size_t outLeft = chunk.size();
        // The last call, without input, flushes a letter that waits for a combining accent.
        result.complete = inLeft == 0;
        const std::size_t status = iconv(opened, result.complete ? nullptr : &in, &inLeft, &out, &outLeft);
        more = !result.complete && (status != static_cast<std::size_t>(-1) || errno == E2BIG);
        result.text.append(chunk.data(), out);
    }
    // glibc lets code points past U+10FFFF through.
    if (takeCensus(result.text).strays > 0) result.text = repairUtf8(result.text);
    return result;
}

/// UTF-16 or UTF-32, told by a byte-order mark or by where the zero bytes of ASCII letters fall.
std::string wideEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
    if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
    const std::string_view sample = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < sample.size(); ++at) zeros[at % 2] += sample[at] == '\0';
    if (bytes.size() % 2 != 0 || 5 * (zeros[0] + zeros[1]) < sample.size()) return "";
    if (zeros[1] > 20 * zeros[0]) return "UTF-16LE";
    return zeros[0] > 20 * zeros[1] ? "UTF-16BE" : "";
}

/// What an XML declaration or DOT's charset attribute names.
std::string declaredEncoding(std::string_view bytes) {
    const std::string_view head = bytes.substr(0, encodingSampleBytes);
    const std::string_view key = trim(head).starts_with("<?xml") ? "encoding" : "charset";
    if (!contains(head, key)) return "";
    std::string_view rest = trim(head.substr(head.find(key) + key.size()));
    if (!rest.starts_with('=')) return "";
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of("= \"'")));
    const std::string_view name = rest.substr(0, rest.find_first_of("\"' ;,]/\r\n"));
    // Files that claim these are nearly always Windows-1252, and a wide encoding would have been seen.
    const bool uninformative = startsWithIgnoringCase(name, "utf") || startsWithIgnoringCase(name, "ucs");
    if (isOneOf(name, {"iso-8859-1", "latin1", "latin-1", "l1"})) return "windows-1252";
    return uninformative ? "" : std::string(name);
}

/// Western text has accents here and there. Runs of high bytes mean another script, which statistics can
/// name.
std::string guessedEncoding(std::string_view sample) {
    std::size_t high = 0;
    std::size_t inRuns = 0;
    for (std::size_t at = 0; at < sample.size(); ++at) {
        if (isAscii(sample[at])) continue;
        ++high;
        inRuns += at > 0 && !isAscii(sample[at - 1]);
    }
    if (inRuns < 4 || 3 * inRuns < high) return "";
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

void refuseKnownBinary(const Source& source) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kinds{{
        {"\xd0\xcf\x11\xe0", "an Office file that is old or has a password; save the sheet as xlsx or CSV"},
        {"%PDF-", "a PDF document; open the data that it was made from"},
        {"\x89PNG", "a picture; open the data that it was made from"},
        {"SQLite format 3", "a database; export its table of edges as CSV"},
        {"PAR1\x15", "a Parquet table; export it as CSV"},
        {"\x89HDF", "an HDF5 file; export its table as TSV"},
    }};
    for (const auto& [magic, advice] : kinds)
        if (source.text().starts_with(magic)) source.fail(fmt::format("this is {}", advice));
}

bool looksBinary(std::string_view bytes) {
    const std::string_view sample = bytes.substr(0, encodingSampleBytes);
    const auto isControl = [](char c) {
        return isAscii(c) && c != 0 && c < ' ' && c != escape && !isBlank(c);
    };
    const std::size_t controls = std::ranges::count_if(sample, isControl);
    // Single NULs separate the names that `find -print0` writes.
    return contains(sample, "\0\0"sv) || (controls > 1 && 50 * controls > sample.size());
}

void convertFrom(Source& source, const std::string& encoding) {
    auto converted = convert(source.text(), encoding);
    if (!converted)
        throw UsageError(
            fmt::format("unknown encoding {}; `iconv --list` prints the names", excerpt(encoding)));
    source.replaceText(std::move(converted->text));
    if (!converted->complete)
        source.fail(source.end(),
                    fmt::format("not valid {}; name the right encoding with --encoding", encoding));
}

/// Those in which all the bytes are valid, the likeliest first.
std::vector<std::string> likelyEncodings(std::string_view bytes, const Census& census) {
    // The tree that Windows draws into a file.
    if (contains(bytes, "\xc3\xc4\xc4\xc4") || contains(bytes, "\xc0\xc4\xc4\xc4")) return {"IBM437"};
    const std::size_t line = bytes.rfind('\n', census.firstStray) + 1;
    std::vector<std::string> names = plausibleEastAsianEncodings(bytes.substr(line, encodingSampleBytes));
    if (names.empty() && census.sequences <= census.strays)
        names = {guessedEncoding(bytes.substr(census.firstStray, encodingSampleBytes))};
    std::erase_if(names, [&](const std::string& name) {
        const auto converted = name.empty() ? std::nullopt : convert(bytes, name);
        return !converted || !converted->complete;
    });
    return names;
}

/// Returns the name of the encoding.
std::string decodeLegacy(Source& source, const Census& census) {
    const std::size_t line = source.lineOf(source.text().data() + census.firstStray);
    const std::string declared = census.sequences > census.strays ? "" : declaredEncoding(source.text());
    const std::vector<std::string> likely =
        declared.empty() ? likelyEncodings(source.text(), census) : std::vector{declared};
    if (likely.empty() && census.sequences > census.strays) {
        source.notice(fmt::format("from line {} on, read {} outside UTF-8 as Windows-1252", line,
                                  counted(census.strays, "byte")));
        source.replaceText(repairUtf8(source.text()));
        return "UTF-8";
    }
    auto converted = likely.empty() ? std::nullopt : convert(source.text(), likely.front());
    const bool isConverted = converted && converted->complete;
    std::string encoding = isConverted ? likely.front() : "windows-1252";
    const std::string others = likely.size() > 1
                                   ? fmt::format("{}", fmt::join(likely.begin() + 1, likely.end(), " or "))
                                   : "GB18030, CP932, CP949, windows-1250 or windows-1251";
    source.replaceText(isConverted ? std::move(converted->text) : repairUtf8(source.text()));
    if (encoding != declared)
        source.notice(
            fmt::format("line {} is not UTF-8, so the file is read as {}; if names look wrong, name its "
                        "encoding, such as --encoding {}",
                        line, encoding, others));
    return encoding;
}

}  // namespace

bool isUtf8(std::string_view bytes) {
    return takeCensus(bytes).strays == 0;
}

std::string repairUtf8(std::string_view bytes) {
    constexpr std::u16string_view from0x80 = u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        const std::size_t length = sequenceLength(bytes);
        const auto byte = static_cast<unsigned char>(bytes[0]);
        if (length == 0) appendCodePoint(text, byte < 0xa0 ? from0x80[byte - 0x80] : byte);
        text += bytes.substr(0, length);
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

void decodeText(Source& source) {
    refuseKnownBinary(source);
    // A sheet has been made text here, so no other encoding can be meant for it.
    std::string encoding = source.knownDelimiter.empty() ? source.options().encoding : "";
    if (encoding.empty()) encoding = wideEncoding(source.text());
    if (!encoding.empty()) convertFrom(source, encoding);
    if (looksBinary(source.text()))
        source.fail(
            "this is a binary file of a kind that Orrery does not read; export the graph as "
            "GraphML or CSV");
    if (const Census census = takeCensus(source.text()); census.strays > 0)
        encoding = decodeLegacy(source, census);
    source.record("encoding", encoding.empty() ? "UTF-8" : encoding);

    tidy(source);
    if (trim(source.text()).empty()) source.fail("is empty; there is no graph to read");
    if (source.text().size() > maxFileBytes)
        source.fail("as UTF-8 it exceeds the limit of 4 GB; open a part of it");
}

}  // namespace orrery::formats
