#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/formats/read.hpp"

namespace orrery::formats {

/// One input while it is read: its text, and the way to say what is wrong with it. A place in the input is a
/// pointer into text(), so lines are counted only when a message needs one.
class Source {
public:
    Source(std::string bytes, std::string_view name, const ReadOptions& options, Progress& progress);
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;

    /// Followed by a NUL. After decodeText() it is valid UTF-8, and its lines end in "\n".
    std::string_view text() const { return text_; }
    const char* end() const { return text_.data() + text_.size(); }
    /// Hands over the text, for the steps that unpack and decode it.
    std::string replaceText(std::string text);

    const std::string& name() const { return name_; }
    /// In lower case, without the dot and without ".gz".
    const std::string& extension() const { return extension_; }
    const ReadOptions& options() const { return options_; }
    Progress& progress() const { return progress_; }

    /// Reports progress now and then, which throws Cancelled. Cheap enough to call for every token.
    void reach(const char* place) {
        if (++steps_ % 16384 == 0) progress_.report("Reading", place - text_.data(), text_.size());
    }

    std::size_t lineOf(const char* place) const;
    [[noreturn]] void fail(const char* place, std::string_view cause) const;
    [[noreturn]] void fail(std::string_view cause) const;
    /// `expected` completes "the file ends before ...".
    [[noreturn]] void failCutOff(std::string_view expected) const;
    void checkNesting(const char* place, std::size_t depth) const;

    void notice(std::string_view sentence);
    /// For what can happen on every line: one notice with the first line and the count. `what` must outlive
    /// the source.
    void noticeRepeated(const char* place, std::string_view what);
    void record(std::string_view subject, std::string_view value);
    /// Takes over the notices and findings of a second file.
    void adoptRemarks(const Source& other, std::string_view subjectPrefix);

    std::vector<std::string> notices() const;
    const std::vector<Finding>& findings() const { return findings_; }

private:
    struct Repeated {
        std::string_view what;
        std::size_t firstLine;
        std::size_t count;
    };

    std::string text_;
    std::string name_;
    std::string extension_;
    const ReadOptions& options_;
    Progress& progress_;
    std::size_t steps_ = 0;
    std::vector<std::string> notices_;
    std::vector<Repeated> repeated_;
    std::vector<Finding> findings_;
};

/// In lower case and without the dot.
std::string extensionOf(const std::filesystem::path& path);

}  // namespace orrery::formats
