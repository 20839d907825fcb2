#pragma once

#include <optional>
#include <vector>

#include "engine/app/session.hpp"
#include "engine/capture/record.hpp"
#include "engine/work/memo.hpp"

namespace orrery {

/// The tour that is being made in the window, and its playing. While the film is on show, the session's own
/// picture is not; when it stops, the session takes over at that view.
class Director {
public:
    /// Edit it freely: the film is made again when it is next shown.
    Tour tour;
    RecordOptions recording;

    /// True if the picture has changed. Throws what making the film threw.
    bool update(Session& session, double seconds);
    /// Empty unless the film is on show.
    const std::optional<Film::Frame>& frame() const { return frame_; }
    bool isPlaying() const { return playing_; }
    bool isLively() const { return (playing_ && frame_) || capturing_; }
    double playhead() const { return playhead_; }
    /// Null unless a tour or a film is being made.
    const Job* job() const { return proposing_ ? proposing_.get() : films_.job(); }
    /// Scenes that the tour's film can reuse, the one on show among them.
    std::vector<std::shared_ptr<const Scene>> knownScenes(const Session& session) const;

    /// For a tour of a graph that the session is about to show.
    void take(Tour given, const std::shared_ptr<const Dataset>& dataset);
    /// After the keyframe `after`, or at the end. Returns its number.
    std::size_t addView(const Session& session, std::optional<std::size_t> after = {});
    void replaceView(const Session& session, std::size_t keyframe);
    /// Replaces the tour with the automatic one.
    void propose(const Session& session);

    /// An empty tour is proposed first.
    void play(const Session& session);
    void seek(double seconds);
    void pause() { playing_ = false; }
    void stop(Session& session);

    /// Follows the camera until it is called again, and then adds the smoothed flight.
    void toggleCapture(const Session& session);
    bool isCapturing() const { return capturing_; }

private:
    struct Sample {
        TimedCamera timed;
        std::shared_ptr<const Scene> scene;
    };

    Keyframe keyframeOf(const std::shared_ptr<const Scene>& scene, Camera camera);
    bool showFilm(Session& session, double seconds);

    std::weak_ptr<const Dataset> dataset_;
    std::weak_ptr<const Dataset> awaited_;
    std::vector<std::shared_ptr<const Scene>> known_;
    std::unique_ptr<Task<Tour>> proposing_;
    Memo<Film> films_;
    Tour filmed_;
    double edition_ = 0;

    std::optional<Film::Frame> frame_;
    std::optional<View> lastHanded_;  ///< The session's view when the film came on.
    double playhead_ = 0;
    bool showing_ = false;
    bool playing_ = false;
    bool moved_ = false;

    bool capturing_ = false;
    double captureClock_ = 0;
    std::vector<Sample> samples_;
};

}  // namespace orrery
