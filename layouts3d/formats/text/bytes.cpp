#include "layouts3d/formats/text/bytes.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <vector>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "layouts3d/formats/limits.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::formats {
namespace {

constexpr std::size_t bytesARead = 1 << 18;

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
        const auto length = static_cast<std::size_t>(std::max<ssize_t>(count, 0));
        makeRoom(bytes, bytes.size() + length);
        bytes.append(chunk.data(), length);
        checkSize(path, bytes.size());
    }
}

}  // namespace orrery::formats
