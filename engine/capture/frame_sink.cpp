#include "engine/capture/frame_sink.hpp"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <sstream>
#include <system_error>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/capture/child_process.hpp"
#include "engine/capture/png.hpp"
#include "layouts3d/core/output_file.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/source.hpp"

namespace orrery::engine {
namespace {

using Words = std::vector<std::string>;

/// A hidden folder beside the output, for what must not be seen yet.
class SideFolder {
public:
    explicit SideFolder(const std::filesystem::path& output) {
        std::string pattern = std::filesystem::absolute(output).parent_path() / ".orrery-XXXXXX";
        if (!mkdtemp(pattern.data()))
            throw Error(
                fmt::format("cannot write {}: {}", output.string(), std::generic_category().message(errno)));
        path_ = pattern;
    }
    ~SideFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
    SideFolder(const SideFolder&) = delete;
    SideFolder& operator=(const SideFolder&) = delete;

    std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }

private:
    std::filesystem::path path_;
};

/// Keeps ffmpeg from taking a name for an option or an address.
std::string asFile(const std::filesystem::path& path) {
    return "file:" + std::filesystem::absolute(path).string();
}

std::unique_ptr<ChildProcess> startFfmpeg(std::initializer_list<Words> parts) {
    Words words{"ffmpeg", "-y", "-xerror", "-nostats", "-loglevel", "error"};
    for (const Words& part : parts) words.insert(words.end(), part.begin(), part.end());
    try {
        return std::make_unique<ChildProcess>(std::move(words));
    } catch (const std::system_error& error) {
        throw Error(fmt::format(
            "videos need ffmpeg, which cannot be started ({}). Install it (on Debian: apt install "
            "ffmpeg), or end the name in .png for numbered pictures",
            error.code().message()));
    }
}

Words encoderFor(VideoKind kind) {
    // Players take an untagged video for BT.601 or BT.709 by its size, which shifts the colours.
    Words words{"-vf",
                "scale=out_color_matrix=bt709:out_range=tv,format=yuv420p",
                "-colorspace",
                "bt709",
                "-color_primaries",
                "bt709",
                "-color_trc",
                "iec61966-2-1",
                "-color_range",
                "tv",
                "-fflags",
                "+bitexact"};
    const Words codec = kind == VideoKind::Mp4
                            ? Words{"-c:v",       "libx264", "-preset",   "veryfast",   "-crf", "18",
                                    "-profile:v", "high",    "-movflags", "+faststart", "-f",   "mp4"}
                            : Words{"-c:v",     "libvpx-vp9", "-crf", "28",      "-b:v", "0",  "-deadline",
                                    "realtime", "-cpu-used",  "6",    "-row-mt", "1",    "-f", "webm"};
    words.insert(words.end(), codec.begin(), codec.end());
    return words;
}

/// The first few different lines of the output, joined into one.
std::string digestOf(const std::string& output) {
    constexpr std::size_t mostLines = 3;
    constexpr std::size_t longestLine = 200;
    Words lines;
    std::istringstream stream(output);
    for (std::string line; lines.size() <= mostLines && std::getline(stream, line);) {
        line.resize(std::min(line.size(), longestLine));
        if (!line.empty() && std::ranges::find(lines, line) == lines.end()) lines.push_back(line);
    }
    if (lines.size() > mostLines) lines.back() = "…";
    return fmt::format("{}", fmt::join(lines, " / "));
}

/// The write error that the output tells of, if any. Before version 6.1, ffmpeg exits with 0 if only its last
/// writes fail.
std::string writeErrorIn(std::string_view output) {
    for (const int code : {ENOSPC, EDQUOT, EFBIG, EIO, EPIPE})
        if (std::string message = std::generic_category().message(code);
            output.find(message) != std::string_view::npos)
            return message;
    return {};
}

/// Counts the frames that can be read back whole, without decoding them.
std::uint32_t countFrames(const std::filesystem::path& video, Progress& progress) {
    const auto [succeeded, listing] =
        startFfmpeg({{"-i", asFile(video), "-c", "copy", "-f", "framecrc", "pipe:1"}})
            ->finish(progress, "Checking the video");
    std::uint32_t frames = 0;
    std::istringstream stream(listing);
    for (std::string line; succeeded && std::getline(stream, line);) frames += line.starts_with("0,") ? 1 : 0;
    return frames;
}

class FfmpegSink final : public FrameSink {
public:
    FfmpegSink(const std::filesystem::path& path, VideoKind kind, glm::uvec2 size, std::uint32_t fps)
        : path_(path), file_(path), fps_(fps) {
        const Words input{"-f",         "rawvideo",          "-pixel_format",
                          "rgb0",       "-video_size",       fmt::format("{}x{}", size.x, size.y),
                          "-framerate", std::to_string(fps), "-i",
                          "pipe:0"};
        // A GIF's palette comes from all its frames, which would not fit in memory.
        if (kind == VideoKind::Gif) side_ = std::make_unique<SideFolder>(path);
        ffmpeg_ = side_ ? startFfmpeg({input, {"-c:v", "utvideo", "-f", "nut", asFile(*side_ / "frames")}})
                        : startFfmpeg({input, encoderFor(kind), {asFile(file_.pathBeingWritten())}});
    }

    void add(const Picture& frame) override {
        Progress unwatched;
        ++frames_;
        if (ffmpeg_->write(std::as_bytes(std::span(frame.pixels)))) return;
        await(unwatched);
        fail("ffmpeg stopped early", warnings_);
    }

    std::string finish(Progress& progress) override {
        await(progress);
        if (side_) {
            const Words frames{"-i", asFile(*side_ / "frames")};
            const std::string palette = asFile(*side_ / "palette");
            ffmpeg_ =
                startFfmpeg({frames, {"-vf", "palettegen", "-c:v", "png", "-f", "image2pipe", palette}});
            await(progress);
            ffmpeg_ = startFfmpeg(
                {frames,
                 {"-f", "png_pipe", "-i", palette, "-lavfi", "paletteuse=dither=none:diff_mode=rectangle",
                  "-final_delay", std::to_string(lastGifDelay()), "-f", "gif",
                  asFile(file_.pathBeingWritten())}});
            await(progress);
        }
        // A pipe or a device cannot be read back.
        if (std::filesystem::is_regular_file(file_.pathBeingWritten()) &&
            countFrames(file_.pathBeingWritten(), progress) < frames_)
            fail("ffmpeg left the video incomplete", warnings_);
        file_.commit();
        const std::string digest = digestOf(warnings_);
        return digest.empty() ? "" : "ffmpeg warned: " + digest;
    }

private:
    /// In hundredths of a second. No later frame tells ffmpeg when the last one ends.
    long lastGifDelay() const {
        return std::lround(100.0 * frames_ / fps_) - std::lround(100.0 * (frames_ - 1) / fps_);
    }

    void await(Progress& progress) {
        const auto [succeeded, output] = ffmpeg_->finish(progress, "Finishing the video");
        if (const std::string error = writeErrorIn(output); !error.empty()) fail(error, "");
        if (!succeeded) fail("ffmpeg failed", output);
        warnings_ += output + '\n';
    }

    [[noreturn]] void fail(std::string_view cause, const std::string& output) const {
        const std::string digest = digestOf(output);
        throw Error(fmt::format("cannot write {}: {}{}{}", path_.string(), cause, digest.empty() ? "" : ": ",
                                digest));
    }

    std::filesystem::path path_;
    OutputFile file_;
    std::uint32_t fps_;
    std::unique_ptr<SideFolder> side_;
    std::unique_ptr<ChildProcess> ffmpeg_;
    std::uint32_t frames_ = 0;
    std::string warnings_;
};

class PngSink final : public FrameSink {
public:
    explicit PngSink(const std::filesystem::path& path) : path_(path), side_(path) {}

    void add(const Picture& frame) override {
        try {
            writePng(side_ / nameOf(++count_), frame, {.quickly = true});
        } catch (const Error& error) {
            const std::string_view what = error.what();
            throw Error(fmt::format("cannot write {}{}", path_.string(), what.substr(what.rfind(": "))));
        }
    }

    std::string finish(Progress& /*progress*/) override {
        for (std::uint32_t number = 1; number <= count_; ++number)
            std::filesystem::rename(side_ / nameOf(number), path_.parent_path() / nameOf(number));
        return {};
    }

private:
    std::string nameOf(std::uint32_t number) const {
        std::string name = path_.stem();
        const std::size_t percent = name.rfind('%');
        const std::size_t end = name.find_first_not_of("0123456789", percent + 1);
        if (percent == std::string::npos || end == std::string::npos || name[end] != 'd' || end > percent + 3)
            return fmt::format("{}-{:04}{}", name, number, path_.extension().string());
        const int digits = end > percent + 1 ? name[end - 1] - '0' : 0;
        return name.replace(percent, end + 1 - percent, fmt::format("{:0{}}", number, std::max(digits, 1))) +
               path_.extension().string();
    }

    std::filesystem::path path_;
    SideFolder side_;
    std::uint32_t count_ = 0;
};

}  // namespace

VideoKind videoKindOf(const std::filesystem::path& path) {
    const auto* found = std::ranges::find(videoFormats, formats::extensionOf(path), &ExportFormat::extension);
    if (found == videoFormats.end())
        throw UsageError(fmt::format(
            "cannot tell a format from the name {}; end it in .mp4, .webm, .gif or .png", path.string()));
    return static_cast<VideoKind>(found - videoFormats.begin());
}

std::unique_ptr<FrameSink> openFrameSink(const std::filesystem::path& path, glm::uvec2 size,
                                         std::uint32_t fps) {
    const VideoKind kind = videoKindOf(path);
    if (kind == VideoKind::Pngs) return std::make_unique<PngSink>(path);
    return std::make_unique<FfmpegSink>(path, kind, size, fps);
}

}  // namespace orrery::engine
