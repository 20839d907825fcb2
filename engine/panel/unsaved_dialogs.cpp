#include "engine/panel/unsaved_dialogs.hpp"

#include <fmt/format.h>

namespace orrery::engine::gui {
namespace {

void drawStatements(Ui& ui, std::span<const std::string> statements, std::string_view advice) {
    for (const std::string& statement : statements) ui.paragraph(statement, ui.theme.text);
    ui.paragraph(advice, ui.theme.dimText);
    ImGui::Spacing();
}

bool discardButton(Ui& ui, const char* label) {
    return ui.button(label, "Ctrl D") || (ui.keyboard.modifiers.control && ui.keyboard.freshLetter() == 'd');
}

std::string adviceOnWaiting(const TaskStatus* job) {
    const Progress::State state = job ? job->state() : Progress::State();
    const std::uint64_t total = state.total.value_or(0);
    return "Orrery quits when that is done." +
           (total > 0 ? fmt::format(" It is at {}%.", 100 * state.done / total) : "");
}

}  // namespace

std::optional<FilePurpose> drawCloseQuestion(Ui& ui, bool mayShow) {
    CloseGuard& guard = ui.app.guard;
    const bool shows = mayShow && guard.isAsking();
    bool open = shows;
    std::optional<FilePurpose> purpose;
    const std::optional<FilePurpose> next = guard.nextToSave();
    const char* const title = guard.isAboutQuitting() ? "Before you quit" : "Before you open another file";
    ui.dialog(
        title, open, {480, 0},
        [&] {
            if (!shows) return;
            drawStatements(
                ui, guard.risks(),
                next ? "What you do not save will be lost." : adviceOnWaiting(ui.app.fileTasks.job()));
            if (next) {
                if (ui.primaryButton(next == FilePurpose::SaveComparison ? "Save comparison" : "Save tour") ||
                    pressed(ImGuiKey_Enter))
                    purpose = next;
                ImGui::SameLine();
            }
            if (discardButton(ui, next ? "Don't save" : "Quit now")) ui.later = [&guard] { guard.proceed(); };
            ImGui::SameLine();
            if (ui.button("Cancel", "Esc")) open = false;
        },
        "close question");
    if (shows && !open) guard.cancel();
    return purpose;
}

void drawRecoveryOffer(Ui& ui, bool mayShow) {
    Autosave& autosave = ui.app.autosave;
    const bool shows = mayShow && !autosave.offer().empty();
    bool open = shows;
    ui.dialog("Unsaved work was recovered", open, {480, 0}, [&] {
        if (!shows) return;
        drawStatements(ui, autosave.offer(), "Orrery was ended before this could be saved.");
        const bool restores = ui.primaryButton("Restore") || pressed(ImGuiKey_Enter);
        ImGui::SameLine();
        const bool discards = discardButton(ui, "Discard");
        ImGui::SameLine();
        open = !ui.button("Later", "Ask again at the next start (Esc)") && !restores && !discards;
        if (restores) {
            autosave.restore();
        } else if (discards) {
            autosave.discardOffer();
        }
    });
    if (shows && !open) autosave.postponeOffer();
}

}  // namespace orrery::engine::gui
