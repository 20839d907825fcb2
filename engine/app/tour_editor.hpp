#pragma once

#include <optional>
#include <vector>

#include "engine/app/session.hpp"
#include "engine/app/tour_document.hpp"
#include "engine/capture/record.hpp"
#include "engine/tasks/async_result.hpp"

namespace orrery::engine::gui {

/// The tour that is being made in the window, and its playing. While the film is on show, the session's own
/// picture is not; when it stops, the session takes over at that view.
/// Each graph has a tour of its own, which is set aside while another graph is on show.
class TourEditor {
public:
    /// The tour may be edited directly: the film is made again when it is next shown.
    Tour& tour() { return document_.content.tour; }
    const Tour& tour() const { return document_.content.tour; }
    RecordOptions recording;

    /// Makes tour() that of the scene's graph.
    void follow(const Scene& scene);
    /// Advances by `seconds`, and returns whether the picture has changed. Throws what making the film threw.
    /// Changes made while `isEditing` form one step to undo.
    bool update(Session& session, double seconds, bool isEditing = false);
    /// Empty unless the film is on show.
    const std::optional<Film::Frame>& frame() const { return frame_; }
    /// The one that was made last, if any.
    const std::optional<Film>& film() const { return films_.last(); }
    bool isPlaying() const { return playing_; }
    bool isAnimating() const { return (playing_ && frame_) || capturing_; }
    double playhead() const { return playhead_; }
    /// Null unless a tour or a film is being made.
    const TaskStatus* job() const { return proposing_ ? proposing_.get() : films_.job(); }
    /// Scenes that the tour's film can reuse, the one on show among them.
    std::vector<std::shared_ptr<const Scene>> knownScenes(const Session& session) const;

    /// Adopts a tour of a graph that the session is about to show.
    void take(TourOfGraph given);
    /// Plays the tour of this graph once that is on show.
    void playWhenShown(const std::shared_ptr<const Dataset>& dataset) { awaited_ = dataset; }
    /// Adds the session's view after the keyframe `after`, or at the end. Returns the new keyframe's number.
    std::size_t addView(const Session& session, std::optional<std::size_t> after = {});
    void replaceView(const Session& session, std::size_t keyframe);
    /// Replaces the tour with the automatic one.
    void propose(const Session& session);

    /// Plays the tour. An empty one is first replaced with the automatic tour.
    void play(const Session& session);
    void seek(double seconds);
    void pause() { playing_ = false; }
    void stop(Session& session);

    /// Follows the camera until it is called again, and then adds the smoothed flight.
    void toggleCapture(const Session& session);
    void endCapture();
    bool isCapturing() const { return capturing_; }

    void noteEdits() { document_.noteEdits(); }
    const History<Tour>& history() const { return document_.history(); }
    void undo() { document_.undo(); }
    void redo() { document_.redo(); }

    /// The tour on show, with any flight that is being captured.
    TourOfGraph current() const;
    bool hasUnsaved() const;
    /// The tours with unsaved changes, the one on show first.
    std::vector<TourOfGraph> unsaved() const;
    void markSaved(const TourOfGraph& saved);
    /// The user has agreed to lose the tours as they are now.
    void release();
    /// Of the graphs that are not on show, keeps only the tours that are neither saved nor released.
    void dropOtherTours();

private:
    struct Sample {
        TimedCamera timed;
        std::shared_ptr<const Scene> scene;
    };

    void keepScene(const std::shared_ptr<const Scene>& scene);
    bool hasFlight() const { return samples_.size() >= 2; }
    std::vector<Keyframe> capturedKeyframes() const;
    bool showFilm(Session& session, double seconds);

    TourDocument document_;
    std::vector<TourDocument> others_;
    std::weak_ptr<const Dataset> awaited_;
    std::vector<std::shared_ptr<const Scene>> known_;
    std::unique_ptr<Task<Tour>> proposing_;
    AsyncResult<Film> films_;
    Tour filmed_;
    double edition_ = 0;

    std::optional<Film::Frame> frame_;
    std::optional<View> lastHanded_;  ///< The session's view when the film started.
    double playhead_ = 0;
    bool showing_ = false;
    bool playing_ = false;
    bool moved_ = false;

    bool capturing_ = false;
    double captureClock_ = 0;
    std::vector<Sample> samples_;
};

}  // namespace orrery::engine::gui
