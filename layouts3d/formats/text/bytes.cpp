#include "layouts3d/formats/text/bytes.hpp"

#include <algorithm>
#include <cerrno>
#include <memory>
#include <system_error>
#include <vector>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "layouts3d/formats/limits.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::formats {
namespace {

constexpr std::size_t bytesARead = 1 << 18;
constexpr std::string_view gzipMagic = "\x1f\x8b";

class InputDescriptor {
public:
    // Without O_NONBLOCK, opening a pipe that nobody writes to could not be cancelled.
    explicit InputDescriptor(const std::filesystem::path& path)
        : descriptor_(path == "-" ? dup(STDIN_FILENO)
                                  : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {}
    ~InputDescriptor() {
        if (descriptor_ >= 0) close(descriptor_);
    }
    InputDescriptor(const InputDescriptor&) = delete;
    InputDescriptor& operator=(const InputDescriptor&) = delete;

    int get() const { return descriptor_; }

private:
    int descriptor_;
};

[[noreturn]] void failToRead(const std::filesystem::path& path) {
    const int code = errno;
    if (code == ENOENT) throw InputError(displayName(path), "no such file or folder; check the path");
    throw InputError(displayName(path), "cannot be read: " + std::generic_category().message(code));
}

void append(std::string& bytes, std::string_view more) {
    makeRoom(bytes, bytes.size() + more.size());
    bytes += more;
}

void checkSize(const std::filesystem::path& path, std::size_t bytes) {
    if (bytes > maxFileBytes)
        throw InputError(displayName(path), "larger than the limit of 4 GB; open a part of it");
}

}  // namespace

std::string displayName(const std::filesystem::path& path) {
    return path == "-" ? "standard input" : path.string();
}

std::string loadBytes(const std::filesystem::path& path, Progress& progress) {
    const InputDescriptor input(path);
    struct stat status {};
    if (input.get() < 0 || fstat(input.get(), &status) != 0) failToRead(path);
    if (S_ISCHR(status.st_mode) && path != "-" && path != "/dev/stdin")
        throw InputError(displayName(path), "is a device; name a file or a folder");
    const auto total = S_ISREG(status.st_mode) ? std::optional<std::uint64_t>(status.st_size) : std::nullopt;
    checkSize(path, total.value_or(0));

    std::string bytes;
    makeRoom(bytes, total.value_or(0));
    std::vector<char> chunk(bytesARead);
    while (true) {
        progress.report("Loading", bytes.size(), total);
        constexpr int patienceMilliseconds = 50;
        pollfd waiting{.fd = input.get(), .events = POLLIN};
        if (poll(&waiting, 1, patienceMilliseconds) <= 0) continue;
        const ssize_t count = read(input.get(), chunk.data(), chunk.size());
        if (count == 0) return bytes;
        if (count < 0 && errno != EINTR && errno != EAGAIN) failToRead(path);
        append(bytes, {chunk.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))});
        checkSize(path, bytes.size());
    }
}

void unpack(Source& source) {
    if (!source.text().starts_with(gzipMagic)) return;
    std::string packed = source.replaceText({});
    const std::size_t limit =
        std::clamp(packed.size() * maxCompressionRatio, bytesUnpackedAtAnyRatio, maxFileBytes);

    z_stream stream{};
    constexpr int gzipWindowBits = 16 + MAX_WBITS;
    if (inflateInit2(&stream, gzipWindowBits) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> release(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());

    std::string bytes;
    std::vector<char> chunk(bytesARead);
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
        stream.avail_out = bytesARead;
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            source.fail("the gzip data is damaged or cut off; save or download the file again");
        append(bytes, {chunk.data(), bytesARead - stream.avail_out});
        if (bytes.size() > limit)
            source.fail(
                fmt::format("unpacks to more than 4 GB or {} times its size; if that is right, "
                            "unpack it with gunzip first",
                            maxCompressionRatio));
        const std::size_t consumed = packed.size() - stream.avail_in;
        source.progress().report("Unpacking", consumed, packed.size());
        if (status != Z_STREAM_END) continue;
        // bgzip and `cat a.gz b.gz` put several members in one file; tapes pad it with zeros.
        if (packed.find_first_not_of('\0', consumed) == std::string::npos) break;
        inflateReset(&stream);
    }
    source.replaceText(std::move(bytes));
    source.record("compression", "gzip");
}

}  // namespace orrery::formats
