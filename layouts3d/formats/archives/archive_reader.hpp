#pragma once

#include <clocale>
#include <memory>
#include <optional>
#include <string>

#include "layouts3d/formats/source.hpp"

struct archive;

namespace orrery::formats {

/// How much a file may unpack to, over all its layers.
class UnpackingLimit {
public:
    explicit UnpackingLimit(std::size_t packedBytes);

    /// For bytes that are only passed over.
    void checkRatio(std::uint64_t bytes, const Source& source) const;
    /// Appends, or fails if that would pass the limit.
    void append(std::string& bytes, std::string_view more, const Source& source) const;

private:
    std::uint64_t most_;
};

/// "gzip", "bzip2", "xz", "zstd" or "lz4", by the first bytes; empty for anything else.
std::string_view compressionOf(std::string_view bytes);

/// Reads an archive in memory from front to back, through libarchive. Nothing is written to disk.
class ArchiveReader {
public:
    enum class Content : std::uint8_t {
        Members,
        Stream  ///< Compressed bytes, as one member.
    };
    struct Member {
        std::string path;
        bool isFile = false;  ///< Not a folder or a link.
        double bytes = 0;
    };

    /// The bytes must outlive the reader.
    ArchiveReader(std::string_view bytes, Content content, UnpackingLimit limit, const Source& source);

    std::optional<Member> next();
    /// The current member, or its start.
    std::string read(std::size_t most = std::string::npos);

private:
    void check(std::ptrdiff_t status) const;
    void reportProgress() const;

    std::size_t packedBytes_;
    UnpackingLimit limit_;
    const Source& source_;
    bool isCompressed_;
    std::uint64_t passedBytes_ = 0;
    std::unique_ptr<std::remove_pointer_t<locale_t>, void (*)(locale_t)> utf8_;
    std::unique_ptr<archive, int (*)(archive*)> archive_;
};

/// Whether the source is an archive, compressed or not.
bool isArchive(const Source& source);

/// The first file of an archive that has this path.
std::optional<std::string> readMember(std::string_view bytes, std::string_view path, UnpackingLimit limit,
                                      const Source& source);

/// Replaces compressed data by what it holds. False for anything else.
bool decompress(Source& source, UnpackingLimit limit);

}  // namespace orrery::formats
