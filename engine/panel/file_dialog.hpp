#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// A browser for opening and saving.
class FileDialog {
public:
    void show(FilePurpose purpose, const Scene& scene);
    std::optional<FileChoice> draw(Ui& ui, std::span<const Source> recent);

    void close() { open_ = false; }
    bool isOpen() const { return open_; }
    const std::string& typed() const { return typed_; }

private:
    struct Entry {
        std::string name;
        bool isFolder;
        std::uintmax_t bytes;
    };

    bool writes() const;
    void enter(const std::filesystem::path& folder);
    std::filesystem::path typedPath() const;
    void submit();
    void drawPlaces(Ui& ui, std::span<const Source> recent);
    void drawFormats(Ui& ui);
    void drawEntries(Ui& ui);
    void drawScope(Ui& ui);
    void drawButtons(Ui& ui);

    bool open_ = false;
    FilePurpose purpose_ = FilePurpose::Open;
    ExportScope scope_ = ExportScope::Shown;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string typed_;
    std::string problem_;
    /// The existing file that the user has been warned of.
    std::filesystem::path mayReplace_;
    std::optional<FileChoice> chosen_;
    bool wantsFocus_ = false;
};

}  // namespace orrery::engine::gui
