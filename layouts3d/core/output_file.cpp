#include "layouts3d/core/output_file.hpp"

#include <cerrno>
#include <random>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "layouts3d/core/error.hpp"

namespace orrery {

namespace fs = std::filesystem;

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
    std::error_code ignored;
    const fs::file_status status = fs::status(path_, ignored);
    if (path_ == "-") {
        stream_ = stdout;
    } else if (fs::exists(status) && !fs::is_regular_file(status)) {
        stream_ = std::fopen(path_.c_str(), "wbe");
    } else {
        openDraft();
    }
    if (!stream_) fail();
    if (!draft_.empty() && fs::exists(status)) fs::permissions(draft_, status.permissions(), ignored);
}

OutputFile::~OutputFile() {
    if (stream_ && stream_ != stdout) std::fclose(stream_);
    std::error_code ignored;
    if (!draft_.empty()) fs::remove(draft_, ignored);
}

void OutputFile::openDraft() {
    // A symbolic link stays a link: the file it points to is replaced.
    std::error_code unresolved;
    target_ = fs::canonical(path_, unresolved);
    if (unresolved) target_ = path_;
    draft_ = target_.parent_path() / fmt::format(".orrery-{:08x}.part", std::random_device()());
    stream_ = std::fopen(draft_.c_str(), "wbxe");
}

void OutputFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail();
}

void OutputFile::commit() {
    std::FILE* stream = std::exchange(stream_, nullptr);
    if ((stream == stdout ? std::fflush(stream) : std::fclose(stream)) != 0) fail();
    if (!draft_.empty() && std::rename(draft_.c_str(), target_.c_str()) != 0) fail();
    draft_.clear();
}

void OutputFile::fail() const {
    const std::string cause = std::generic_category().message(errno);
    throw Error(fmt::format("cannot write {}: {}", path_.string(), cause));
}

}  // namespace orrery
