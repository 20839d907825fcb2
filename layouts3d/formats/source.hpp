#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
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

    /// Drops the notices and findings that are given while it lives, as when a reading is only tried.
    class Silence {
    public:
        explicit Silence(Source& source);
        ~Silence();
        Silence(const Silence&) = delete;
        Silence& operator=(const Silence&) = delete;

    private:
        Source& source_;
        std::size_t notices_;
        std::size_t repeated_;
        std::vector<Finding> findings_;
    };

    /// Gives the bytes of another file in the same folder or archive, if there is one of that name.
    std::function<std::optional<std::string>(std::string_view name)> loadSibling;
    /// Set where the text was made from cells, so that nothing has to be guessed.
    std::string knownDelimiter;

    /// Followed by a NUL. After decodeText() it is valid UTF-8, and its lines end in "\n".
    std::string_view text() const { return text_; }
    const char* end() const { return text_.data() + text_.size(); }
    /// Hands over the text, for the steps that unpack and decode it.
    std::string replaceText(std::string text);
    /// Goes on with a member or a sheet of this file. Messages then name both: "links.zip(edges.csv)".
    void enter(std::string_view part, std::string bytes);
    bool holds(const char* place) const;

    const std::string& name() const { return name_; }
    /// In lower case, without the dot and without that of a compression.
    const std::string& extension() const { return extension_; }
    const ReadOptions& options() const { return options_; }
    Progress& progress() const { return progress_; }

    /// The position of the name that ReadOptions::pick asks for. Nothing if it asks for none, or an outer
    /// layer of the file has answered it. Throws UsageError if there is no such `kind` of part.
    std::optional<std::size_t> pick(std::span<const std::string> names, std::string_view kind);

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
    /// Replaces an earlier finding on the subject.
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
    bool hasPicked_ = false;
    std::vector<std::string> notices_;
    std::vector<Repeated> repeated_;
    std::vector<Finding> findings_;
};

/// In lower case and without the dot.
std::string extensionOf(const std::filesystem::path& path);
/// The same, but "csv" for "edges.csv.gz".
std::string innerExtensionOf(const std::filesystem::path& path);

}  // namespace orrery::formats
