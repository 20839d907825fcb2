#include "layouts3d/formats/archives/archive_reader.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>
#include <zlib.h>

#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/text/bytes.hpp"
#include "layouts3d/formats/text/encoding.hpp"
#include "layouts3d/formats/text/scan.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::formats {
namespace {

constexpr std::size_t bytesAnUnpacking = 1 << 16;

struct Compression {
    std::string_view name;
    std::string_view magic;
    int (*enable)(archive*);
};

constexpr auto compressions = std::to_array<Compression>({
    {"gzip", "\x1f\x8b", archive_read_support_filter_gzip},
    {"bzip2", "BZh", archive_read_support_filter_bzip2},
    {"xz", "\xfd\x37zXZ", archive_read_support_filter_xz},
    {"zstd", "\x28\xb5\x2f\xfd", archive_read_support_filter_zstd},
    // pzstd starts with a frame that is to be skipped.
    {"zstd", "\x50\x2a\x4d\x18", archive_read_support_filter_zstd},
    {"lz4", "\x04\x22\x4d\x18", archive_read_support_filter_lz4},
});

bool hasAt(std::string_view bytes, std::size_t offset, std::string_view magic) {
    return offset < bytes.size() && bytes.substr(offset).starts_with(magic);
}

const Compression* findCompression(std::string_view bytes) {
    // The first bytes of bzip2 could be text, but not those of its first block or of its end.
    if (bytes.starts_with("BZh") && !hasAt(bytes, 4, "1AY&SY") && !hasAt(bytes, 4, "\x17rE8P"))
        return nullptr;
    const auto* const found = std::ranges::find_if(
        compressions, [&](const Compression& compression) { return bytes.starts_with(compression.magic); });
    return found == compressions.end() ? nullptr : &*found;
}

bool startsLikeArchive(std::string_view bytes) {
    const auto startsWith = [&](std::string_view magic) { return bytes.starts_with(magic); };
    if (std::ranges::any_of(Words{"PK\x03\x04", "PK\x05\x06", "7z\xbc\xaf", "Rar!\x1a", "!<arch>\n"},
                            startsWith))
        return true;
    // These marks are text, so it takes the zeros that pad a header as well.
    return (hasAt(bytes, 257, "ustar") || hasAt(bytes, 32769, "CD001") || startsWith("07070")) &&
           contains(bytes.substr(0, 512), {"\0", 1});
}

[[noreturn]] void failAsDamaged(const Source& source, std::string_view what) {
    source.fail(fmt::format("the {} is damaged or cut off; save or download the file again", what));
}

/// With zlib, because libarchive does not verify the checksum of gzip.
std::string gunzip(std::string& packed, UnpackingLimit limit, const Source& source) {
    z_stream stream{};
    constexpr int gzipWindowBits = 16 + MAX_WBITS;
    if (inflateInit2(&stream, gzipWindowBits) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> release(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());

    std::string bytes;
    std::vector<char> chunk(4 * bytesAnUnpacking);
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
        stream.avail_out = static_cast<uInt>(chunk.size());
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) failAsDamaged(source, "gzip data");
        limit.append(bytes, {chunk.data(), chunk.size() - stream.avail_out}, source);
        const std::size_t consumed = packed.size() - stream.avail_in;
        source.progress().report("Unpacking", consumed, packed.size());
        if (status != Z_STREAM_END) continue;
        // bgzip and `cat a.gz b.gz` put several members in one file; tapes pad it with zeros.
        if (packed.find_first_not_of('\0', consumed) == std::string::npos) return bytes;
        inflateReset(&stream);
    }
}

}  // namespace

UnpackingLimit::UnpackingLimit(std::size_t packedBytes)
    : most_(std::max(packedBytes * maxCompressionRatio, bytesUnpackedAtAnyRatio)) {}

void UnpackingLimit::checkRatio(std::uint64_t bytes, const Source& source) const {
    if (bytes > most_)
        source.fail(
            fmt::format("unpacks to more than the limit of {} times its size; if that is right, unpack "
                        "it with gunzip, unzip or the like first",
                        maxCompressionRatio));
}

void UnpackingLimit::append(std::string& bytes, std::string_view more, const Source& source) const {
    const std::size_t size = bytes.size() + more.size();
    checkRatio(size, source);
    if (size > maxFileBytes) source.fail("unpacks to more than the limit of 4 GB; open a part of it");
    makeRoom(bytes, size);
    bytes += more;
}

std::string_view compressionOf(std::string_view bytes) {
    const Compression* compression = findCompression(bytes);
    return compression ? compression->name : "";
}

ArchiveReader::ArchiveReader(std::string_view bytes, Content content, UnpackingLimit limit,
                             const Source& source)
    : packedBytes_(bytes.size()),
      limit_(limit),
      source_(source),
      isCompressed_(findCompression(bytes)),
      utf8_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr), freelocale),
      archive_(archive_read_new(), archive_read_free) {
    if (!archive_) throw std::bad_alloc();
    // A warning means that libarchive would start another program to do it.
    if (const Compression* compression = findCompression(bytes);
        compression && compression->enable(archive_.get()) != ARCHIVE_OK)
        source.fail(
            fmt::format("this system's libarchive cannot read {}; unpack it first", compression->name));
    if (content == Content::Stream) {
        archive_read_support_format_raw(archive_.get());
        archive_read_support_format_empty(archive_.get());
    } else {
        // A zip file is listed from its directory, which also shows whether it is whole.
        for (const auto enable : {archive_read_support_format_7zip, archive_read_support_format_ar,
                                  archive_read_support_format_cpio, archive_read_support_format_iso9660,
                                  archive_read_support_format_rar, archive_read_support_format_rar5,
                                  archive_read_support_format_tar, archive_read_support_format_zip_seekable})
            enable(archive_.get());
    }
    check(archive_read_open_memory2(archive_.get(), bytes.data(), bytes.size(), bytesAnUnpacking));
}

void ArchiveReader::check(std::ptrdiff_t status) const {
    if (status >= 0) return;
    // Only the message tells: archive_read_has_encrypted_entries() crashes if no format was recognised.
    const char* const message = archive_error_string(archive_.get());
    const std::string cause = lowercase(repairUtf8(message ? message : ""));
    if (contains(cause, "encrypt") || contains(cause, "passphrase"))
        source_.fail("the archive needs a password; unpack it first");
    if (contains(cause, "support"))
        source_.fail(fmt::format("cannot be unpacked ({}); unpack it first", excerpt(cause)));
    failAsDamaged(source_, "archive or its compression");
}

void ArchiveReader::reportProgress() const {
    const auto consumed = static_cast<std::uint64_t>(archive_filter_bytes(archive_.get(), -1));
    source_.progress().report("Unpacking", std::min<std::uint64_t>(consumed, packedBytes_), packedBytes_);
}

std::optional<ArchiveReader::Member> ArchiveReader::next() {
    // Only in a compressed stream does it take time to pass over a member.
    if (isCompressed_) limit_.checkRatio(passedBytes_, source_);
    // libarchive converts names to the thread's locale, and drops those that do not fit it.
    auto* const outer = uselocale(utf8_.get());
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(archive_.get(), &entry);
    const char* const path =
        status == ARCHIVE_OK || status == ARCHIVE_WARN ? archive_entry_pathname(entry) : nullptr;
    uselocale(outer);
    if (status == ARCHIVE_EOF) return std::nullopt;
    if (status != ARCHIVE_WARN) check(status);
    reportProgress();
    const bool isFile = archive_entry_filetype(entry) == AE_IFREG && !archive_entry_hardlink(entry);
    const auto bytes = static_cast<std::uint64_t>(std::max<la_int64_t>(archive_entry_size(entry), 0));
    passedBytes_ = static_cast<std::uint64_t>(archive_filter_bytes(archive_.get(), 0)) +
                   (archive_entry_sparse_count(entry) > 0 ? 0 : bytes);
    return Member{repairUtf8(path ? path : "?"), isFile, isFile ? static_cast<double>(bytes) : 0};
}

std::string ArchiveReader::read(std::size_t most) {
    std::string bytes;
    std::vector<char> chunk(bytesAnUnpacking);
    while (bytes.size() < most) {
        const la_ssize_t count = archive_read_data(archive_.get(), chunk.data(), chunk.size());
        check(count);
        if (count == 0) break;
        limit_.append(bytes, {chunk.data(), static_cast<std::size_t>(count)}, source_);
        reportProgress();
    }
    return bytes;
}

bool isArchive(const Source& source) {
    if (!findCompression(source.text())) return startsLikeArchive(source.text());
    ArchiveReader stream(source.text(), ArchiveReader::Content::Stream, UnpackingLimit(0), source);
    const std::string start = stream.next() ? stream.read(bytesAnUnpacking) : "";
    // A zip file is read from its end, so it is decompressed first.
    return startsLikeArchive(start) && !start.starts_with("PK") && !start.starts_with("7z");
}

std::optional<std::string> readMember(std::string_view bytes, std::string_view path, UnpackingLimit limit,
                                      const Source& source) {
    ArchiveReader reader(bytes, ArchiveReader::Content::Members, limit, source);
    while (const auto member = reader.next())
        if (member->isFile && member->path == path) return reader.read();
    return std::nullopt;
}

bool decompress(Source& source, UnpackingLimit limit) {
    const std::string_view compression = compressionOf(source.text());
    if (compression.empty()) return false;
    std::string packed = source.replaceText({});
    if (compression == "gzip") {
        source.replaceText(gunzip(packed, limit, source));
    } else if (ArchiveReader stream(packed, ArchiveReader::Content::Stream, limit, source); stream.next()) {
        source.replaceText(stream.read());
        // libarchive hands on what it does not recognise.
        if (source.text() == packed) failAsDamaged(source, fmt::format("{} data", compression));
    }
    source.record("compression", compression);
    return true;
}

void unpack(Source& source) {
    decompress(source, UnpackingLimit(source.text().size()));
}

}  // namespace orrery::formats
