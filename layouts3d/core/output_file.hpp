#pragma once

#include <cstdio>
#include <filesystem>
#include <string_view>

namespace orrery {

/// A file that appears whole or not at all: bytes go to a sibling that commit() renames over the target.
/// "-" is standard output; it, devices and pipes are written directly. Every failure throws Error.
class OutputFile {
public:
    explicit OutputFile(std::filesystem::path path);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    /// Buffered, so small writes are cheap.
    void write(std::string_view bytes);
    void commit();

    /// For a program that does the writing itself.
    const std::filesystem::path& pathBeingWritten() const { return draft_.empty() ? path_ : draft_; }

private:
    void openDraft();
    [[noreturn]] void fail() const;

    std::filesystem::path path_;
    std::filesystem::path target_;
    std::filesystem::path draft_;
    std::FILE* stream_ = nullptr;
};

inline void writeWhole(const std::filesystem::path& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace orrery
