#include "engine/panel/file_dialog.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include "engine/capture/export.hpp"
#include "engine/capture/frame_sink.hpp"
#include "engine/storage/recent_files.hpp"
#include "layouts3d/core/environment.hpp"
#include "layouts3d/core/stopwatch.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/source.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery::engine::gui {
namespace {

namespace fs = std::filesystem;

/// A huge or slow folder must not freeze the window.
constexpr double longestListing = 0.15;

struct DialogWords {
    const char* title;
    const char* verb;
    const char* ending = nullptr;  ///< Of the name to suggest; null if the file is to be read.
    std::span<const ExportFormat> formats;
};

const DialogWords& wordsFor(FilePurpose purpose) {
    static constexpr std::array<ExportFormat, 3> listFormats{{{"csv", "Table with all attributes"},
                                                              {"json", "JSON with all attributes"},
                                                              {"txt", "A name on each line"}}};
    static const std::array<DialogWords, 10> words{{{"Open a graph, a folder, a view or a tour", "Open"},
                                                    {"Add a drawing to compare", "Add"},
                                                    {"Choose a model for the nodes", "Open"},
                                                    {"Export", "Export", ".png", exportFormats()},
                                                    {"Save the view", "Save", ".view.json"},
                                                    {"Save the tour", "Save", ".tour.json"},
                                                    {"Save the tour", "Save", ".tour.json"},
                                                    {"Save the comparison", "Save", ".comparison.json"},
                                                    {"Record", "Record", ".mp4", videoFormats},
                                                    {"Export the matches", "Export", ".csv", listFormats}}};
    return words.at(static_cast<std::size_t>(purpose));
}

bool isFolder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

/// That of the subtree on show, or else that of the graph.
std::string nameForFile(const LaidOutGraph& laidOut) {
    const NodeId top = laidOut.dataset->anchors.under;
    std::string name =
        printable(std::string(top == noNode ? "" : laidOut.whole()->document.graph.label(top)));
    std::ranges::replace(name, '/', '-');
    constexpr std::size_t longest = 100;
    return name.empty() || name.size() > longest ? fs::path(laidOut.dataset->title).stem().string() : name;
}

}  // namespace

void FileDialog::show(FilePurpose purpose, const Scene& scene) {
    purpose_ = purpose;
    open_ = wantsFocus_ = true;
    std::error_code ignored;
    const fs::path source = fs::canonical(scene.settings.source.path, ignored);
    if (folder_.empty()) folder_ = source.empty() ? fs::current_path(ignored) : source.parent_path();
    enter(fs::path(folder_));
    typed_ = writes() ? nameForFile(*scene.laidOut) + wordsFor(purpose).ending : "";
    scope_ = ExportScope::Shown;
    mayReplace_.clear();
}

bool FileDialog::writes() const {
    return wordsFor(purpose_).ending != nullptr;
}

void FileDialog::enter(const fs::path& folder) {
    std::error_code failure;
    fs::directory_iterator listing(folder, failure);
    problem_ = failure ? folder.string() + ": " + failure.message() : "";
    if (failure) return;
    folder_ = fs::weakly_canonical(folder, failure);
    entries_.clear();
    for (const Stopwatch watch; listing != fs::directory_iterator(); listing.increment(failure)) {
        if (watch.seconds() > longestListing) {
            problem_ = "This folder is only listed in part. Type a name to reach the rest.";
            break;
        }
        Entry entry{listing->path().filename(), listing->is_directory(failure), listing->file_size(failure)};
        if (failure) entry.bytes = 0;
        if (!entry.name.starts_with('.')) entries_.push_back(std::move(entry));
    }
    std::ranges::sort(entries_, [](const Entry& a, const Entry& b) {
        return a.isFolder != b.isFolder ? a.isFolder : strcasecmp(a.name.c_str(), b.name.c_str()) < 0;
    });
    if (folder_.has_relative_path()) entries_.insert(entries_.begin(), {"..", true, 0});
}

fs::path FileDialog::typedPath() const {
    return typed_.starts_with("~/") ? fs::path(environmentValue("HOME")) / typed_.substr(2)
                                    : folder_ / typed_;
}

void FileDialog::submit() {
    const fs::path path = typedPath();
    std::error_code ignored;
    wantsFocus_ = true;
    if (isFolder(path)) {
        enter(path);
        typed_.clear();
    } else if (writes() && fs::exists(path, ignored) && mayReplace_ != path) {
        mayReplace_ = path;
        problem_ = "That file exists. Replace it?";
    } else {
        chosen_ = {purpose_, path, {}, scope_};
    }
}

void FileDialog::drawPlaces(Ui& ui, std::span<const Source> recent) {
    std::error_code ignored;
    ui.text("Places", ui.theme.dimText, 12, Weight::Bold);
    if (ui.row(-1, {"Home"})) enter(environmentValue("HOME"));
    if (ui.row(-2, {"Working folder"})) enter(fs::current_path(ignored));
    if (ui.row(-3, {"Computer"})) enter("/");
    if (purpose_ != FilePurpose::Open || recent.empty()) return;
    ImGui::Dummy({0, 8 * ui.scale});
    ui.text("Recent", ui.theme.dimText, 12, Weight::Bold);
    for (int at = 0; const Source& source : recent) {
        const std::string flags = flagsOf(source.options);
        if (ui.row(at++, {fs::path(source.path).filename().string(), flags.substr(0, flags.find(' '))}))
            chosen_ = {purpose_, source.path, source.options};
        ui.tooltip(source.path + "\n" + flags);
    }
}

void FileDialog::drawFormats(Ui& ui) {
    ui.text("Format", ui.theme.dimText, 12, Weight::Bold);
    const std::string extension = formats::extensionOf(typed_);
    for (int at = 0; const ExportFormat& format : wordsFor(purpose_).formats)
        if (ui.row(at++, {.text = format.description,
                          .note = fmt::format(".{}", format.extension),
                          .selected = format.extension == extension}))
            typed_ = fs::path(typed_.empty() ? "graph" : typed_).replace_extension(format.extension);
}

void FileDialog::drawEntries(Ui& ui) {
    std::optional<Entry> clicked;
    bool twice = false;
    ui.rows(entries_.size(), [&](std::size_t at) {
        const Entry& entry = entries_[at];
        const std::string size = entry.isFolder ? "" : formatQuantity(static_cast<double>(entry.bytes), true);
        ui.row(static_cast<int>(at),
               {entry.name, size, entry.isFolder ? ui.theme.accent : ui.theme.neutral.faded(0.5),
                entry.name == typed_});
        if (!ImGui::IsItemClicked()) return;
        clicked = entry;
        twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    });
    if (!clicked) return;
    if (clicked->isFolder && (twice || clicked->name == "..")) {
        enter(folder_ / clicked->name);
        ImGui::SetScrollY(0);
        if (!writes()) typed_.clear();
    } else if (!clicked->isFolder || !writes()) {
        typed_ = clicked->name;
        if (twice) submit();
    }
}

void FileDialog::drawScope(Ui& ui) {
    const std::string extension = formats::extensionOf(typed_);
    const std::uint32_t shown = ui.scene().visible->shownCount;
    const std::uint32_t all = ui.scene().laidOut->whole()->document.graph.nodeCount();
    const bool isPicture = extension == "png" || extension == "svg";
    if (isPicture || shown == all) {
        const glm::vec2 corner = cursorCorner();
        ImGui::Dummy({1, ImGui::GetFrameHeight()});
        ui.textAt(corner + glm::vec2(0, ImGui::GetFrameHeight() / 2), {0, 0.5F},
                  isPicture ? "The picture as it is on show" : "Everything: " + counted(all, "node"),
                  ui.theme.dimText);
        return;
    }
    const std::array words{"What is shown: " + counted(shown, "node"), "Everything: " + counted(all, "node")};
    const std::array<std::string_view, 2> names{words[0], words[1]};
    if (const auto clicked = ui.tabs("scope", names, static_cast<std::size_t>(scope_)))
        scope_ = static_cast<ExportScope>(*clicked);
}

void FileDialog::drawButtons(Ui& ui) {
    const bool folder = isFolder(typedPath());
    const char* label = mayReplace_ == typedPath() ? "Replace" : wordsFor(purpose_).verb;
    if (ui.primaryButton(label, !typed_.empty())) submit();
    ImGui::SameLine();
    if (purpose_ == FilePurpose::Open) {
        if (ui.button("Show folder as a tree", "Scan it and everything below", folder))
            chosen_ = {purpose_, typedPath()};
        ImGui::SameLine();
    }
    if (ui.button("Cancel")) open_ = false;
    if (problem_.empty()) return;
    ImGui::SameLine(0, 14 * ui.scale);
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + ImGui::GetStyle().FramePadding.y);
    ui.text(problem_, ui.theme.danger);
}

std::optional<FileChoice> FileDialog::draw(Ui& ui, std::span<const Source> recent) {
    const bool exporting = !wordsFor(purpose_).formats.empty();
    ui.dialog(wordsFor(purpose_).title, open_, {780, 540}, [&] {
        const bool hasScope = purpose_ == FilePurpose::Export;
        const float listHeight =
            (hasScope ? -3.0F : -2.0F) * ImGui::GetFrameHeightWithSpacing() - 10 * ui.scale;
        ImGui::BeginChild("side", {(exporting ? 290.0F : 200.0F) * ui.scale, listHeight});
        exporting ? drawFormats(ui) : drawPlaces(ui, recent);
        ImGui::EndChild();
        ImGui::SameLine(0, 16 * ui.scale);
        ImGui::BeginGroup();
        ui.text(folder_.string(), ui.theme.dimText, 12, Weight::Bold);
        ImGui::BeginChild("entries", {0, listHeight});
        drawEntries(ui);
        ImGui::EndChild();
        ImGui::EndGroup();

        if (hasScope) drawScope(ui);
        if (std::exchange(wantsFocus_, false)) imgui::focusNextItem();
        ImGui::SetNextItemWidth(-FLT_MIN);
        if (ImGui::InputTextWithHint(
                "##name", "Name or path", &typed_,
                ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll))
            submit();
        ui.widgets.addLastItem("##name");
        drawButtons(ui);
        if (chosen_) open_ = false;
    });
    return std::exchange(chosen_, std::nullopt);
}

}  // namespace orrery::engine::gui
