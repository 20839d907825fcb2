#include "engine/storage/stored.hpp"

#include <deque>
#include <fstream>

#include <fmt/format.h>

#include "engine/scene/samples.hpp"
#include "engine/storage/source_record.hpp"
#include "engine/storage/view_fields.hpp"
#include "layouts3d/core/output_file.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

using storage::Archive;
using storage::Json;
using storage::JsonFile;
using storage::NodeNames;

constexpr std::array<std::string_view, 3> storedFormats{"orrery-view", "orrery-tour", "orrery-comparison"};
/// For each version from 1, the rules of `auto` in a file that names none. Other rules need another version.
constexpr std::array rulesOfVersion{AutoRules::First, AutoRules::Communities};
static_assert(rulesOfVersion.back() == latestAutoRules);
constexpr auto storedVersion = static_cast<std::uint32_t>(rulesOfVersion.size());

/// Gives settings the defaults of a version, before a file of that version is read into them.
void migrate(SceneSettings& settings, std::uint32_t version) {
    settings.layout.automatic.rules = rulesOfVersion.at(version - 1);
}

/// Gives settings the defaults of a version that depend on what a file of that version has put in them.
void migrateOptions(SceneSettings& settings, std::uint32_t version) {
    settings.pathFollowsArrows = settings.pathStart == noNode || (version > 1 && settings.pathFollowsArrows);
    LayoutRequest& request = settings.layout;
    const Sample* sample = findSample(settings.source.path);
    const LayoutInfo* layout = findLayout(request.layout.value_or(sample ? std::string(sample->layout) : ""));
    // In version 1, H3 was the only method. Each of the layout's options names a method or implies one.
    if (version == 1 && layout && layout->name == "hyperbolic" && request.options.empty())
        request.options["method"] = std::string("h3");
}

/// Returns the file's version.
std::uint32_t transferHeader(Archive& archive, StoredKind kind) {
    const std::string_view wanted = storedFormats.at(static_cast<std::size_t>(kind));
    std::string format(archive.reads() ? "" : wanted);
    std::uint32_t version = archive.reads() ? 0 : storedVersion;
    archive.field("format", format);
    if (format != wanted) archive.fail("format", fmt::format("must be \"{}\"", wanted));
    archive.field("version", version);
    if (version == 0) archive.fail("version", fmt::format("must be given; it is {}", storedVersion));
    if (version > storedVersion)
        archive.fail("version", fmt::format("is {}, which needs a later Orrery", version));
    return version;
}

/// Lists of numbers and other small things stay on one line, so that the file is easy to edit.
void saveJson(const std::filesystem::path& path, const Json& json) {
    const auto oneLine = [](const Json& value) {
        return value.dump(-1, ' ', false, Json::error_handler_t::replace);
    };
    const auto fieldsOf = [&](const Json& object, std::string_view indent, const auto& textOf) {
        std::string text;
        for (const auto& item : object.items())
            text += fmt::format("{}\n{}  {}: {}", text.empty() ? "{" : ",", indent, oneLine(item.key()),
                                textOf(item.value()));
        return text.empty() ? "{}" : fmt::format("{}\n{}}}", text, indent);
    };
    const auto topField = [&](const Json& value) {
        if (!value.is_array() || value.empty() || !value.front().is_object()) return oneLine(value);
        std::string text;
        for (const Json& item : value)
            text += (text.empty() ? "[\n    " : ",\n    ") + fieldsOf(item, "    ", oneLine);
        return text + "\n  ]";
    };
    writeWhole(path, fieldsOf(json, "", topField) + "\n");
}

void noteMissing(const NodeNames& names, std::vector<std::string>& notices) {
    if (!names.missing().empty())
        notices.push_back(fmt::format("The graph lacks {} named here, such as '{}'.",
                                      counted(names.missing().size(), "node"), *names.missing().begin()));
}

void transferView(Archive& archive, View& view) {
    transfer(archive, view.settings);
    archive.object("camera", [&](Archive& inner) { transfer(inner, view.camera); });
}

void transferKeyframe(Archive& archive, Keyframe& keyframe) {
    archive.field("caption", keyframe.caption);
    archive.field("travel", keyframe.travel, {0, Tour::mostSeconds});
    archive.field("hold", keyframe.hold, {0, Tour::mostSeconds});
    archive.field("orbit", keyframe.orbit, {-36'000, 36'000});
    archive.choice("play", keyframe.play, playbackNames);
    transfer(archive, keyframe.settings);
    archive.maybe("camera", keyframe.camera, [&](Camera& camera) {
        archive.object("camera", [&](Archive& inner) { transfer(inner, camera); });
    });
}

void transferTour(Archive& archive, Tour& tour, const SceneSettings& base) {
    archive.field("title", tour.title);
    archive.field("subtitle", tour.subtitle);
    archive.field("measures", tour.showsMeasures);
    archive.field("loops", tour.loops);
    if (archive.reads() || !tour.stretchesTrees) archive.field("stretch_trees", tour.stretchesTrees);
    const auto resize = [&](std::size_t count) {
        if (count > Tour::mostKeyframes)
            archive.fail("keyframes", "may be " + withCommas(Tour::mostKeyframes) + " at most");
        tour.keyframes.resize(count);
    };
    archive.objects("keyframes", tour.keyframes.size(), resize, [&](Archive& item, std::size_t at) {
        if (item.reads()) tour.keyframes[at].settings = at == 0 ? base : tour.keyframes[at - 1].settings;
        transferKeyframe(item, tour.keyframes[at]);
    });
}

/// Leaves each keyframe with what it does not inherit, and with what differs from a keyframe's defaults.
void dropInherited(Json& keyframes, NodeNames& names) {
    Keyframe plain;
    Json defaults;
    Archive archive(defaults, &names);
    transferKeyframe(archive, plain);
    Json inherited = defaults;
    for (Json& keyframe : keyframes) {
        const Json whole = keyframe;
        for (const char* own : {"caption", "orbit", "play", "camera"}) inherited[own] = defaults[own];
        for (const char* object : {"style", "part"})
            for (const auto& item : whole.at(object).items())
                if (inherited[object][item.key()] == item.value()) keyframe[object].erase(item.key());
        const bool isFirst = &keyframe == &keyframes.front();
        for (const auto& item : whole.items()) {
            const bool stays = item.key() == "hold" || (item.key() == "travel" && !isFirst);
            if (!stays && (inherited[item.key()] == item.value() || item.key() == "travel"))
                keyframe.erase(item.key());
        }
        inherited = whole;
    }
}

void transferSurvey(Archive& archive, Survey& survey) {
    archive.field("orthogonal", survey.orthogonal);
    archive.maybe("fault", survey.fault, [&](OrthogonalFault& fault) {
        archive.field("fault", fault.message);
        archive.field("fault_at", fault.place);
    });
    for (const MetricInfo& info : metricInfos()) {
        const std::string key(info.name);
        if (!archive.reads() && !survey[info.metric]) continue;
        archive.maybe(key.c_str(), survey[info.metric], [&](Reading& reading) {
            archive.field(key.c_str(), reading.value);
            if (archive.reads() || reading.estimated)
                archive.field((key + "_estimated").c_str(), reading.estimated);
        });
    }
}

/// Runs and panes name their graphs by their places in a list of sources.
class ComparisonFields {
public:
    std::vector<Origin> origins;
    std::uint32_t version = storedVersion;

    void transferAll(Archive& archive, Comparison& comparison) {
        for (const Origin& origin : origins) names_.emplace_back(*origin.dataset);
        archive.list("runs", comparison.runs, [&](Archive& item, Run& run) {
            transferOrigin(item, run.settings.source, run.dataset);
            item.field("title", run.title);
            item.field("details", run.details);
            item.field("seconds", run.seconds);
            if (item.reads()) migrate(run.settings, version);
            transfer(item, run.settings);
            migrateOptions(run.settings, version);
            item.maybe("measures", run.survey, [&](Survey& survey) {
                item.object("measures", [&](Archive& inner) { transferSurvey(inner, survey); });
            });
        });
        archive.list("panes", comparison.panes, [&](Archive& item, Comparison::Pane& pane) {
            transferOrigin(item, pane.view.settings.source, pane.dataset);
            if (item.reads()) migrate(pane.view.settings, version);
            transferView(item, pane.view);
            migrateOptions(pane.view.settings, version);
        });
        ComparisonOptions& options = comparison.options;
        archive.field("active_pane", comparison.active);
        archive.field("baseline", options.baseline);
        archive.field("sorted_by", options.sortedBy);
        archive.field("descending", options.descending);
        archive.field("linked", options.linked);
        archive.field("same_scale", options.sameScale);
    }

    const std::deque<NodeNames>& names() const { return names_; }

private:
    void transferOrigin(Archive& archive, Source& source, std::shared_ptr<const Dataset>& dataset) {
        auto number = static_cast<std::uint32_t>(std::ranges::find(origins, dataset, &Origin::dataset) -
                                                 origins.begin());
        archive.field("source", number);
        if (number >= origins.size())
            archive.fail("source", "must be the number of one of the sources, from 0");
        source = origins[number].source;
        dataset = origins[number].dataset;
        archive.useNames(&names_[number]);
    }

    std::deque<NodeNames> names_;
};

/// The header and the source, then the rest through `transferContent`.
template <class Content, class Transfer>
Stored<Content> readStored(const std::filesystem::path& path, StoredKind kind, Origin&& origin,
                           const Origin& piped, Progress& progress, Transfer transferContent) {
    Stored<Content> stored{.origin = std::move(origin)};
    const JsonFile file(path, stored.notices);
    Archive archive(file, file.root(), "", nullptr);
    const std::uint32_t version = transferHeader(archive, kind);
    readSource(archive, version, path, stored.origin, piped, stored.notices, progress);
    NodeNames names(*stored.origin.dataset);
    archive.useNames(&names);
    transferContent(archive, stored, version);
    archive.finish();
    noteMissing(names, stored.notices);
    return stored;
}

}  // namespace

std::optional<StoredKind> storedKindOf(const std::filesystem::path& path) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
    // A tool that sorts the keys puts "format" first still, and one that reverses them last.
    constexpr std::streamsize window = 4096;
    std::string ends(2 * window, ' ');
    std::ifstream file(path, std::ios::binary);
    if (file.read(ends.data(), window)) file.seekg(-window, std::ios::end).read(ends.data() + window, window);
    // White space goes, and with it the zero bytes of UTF-16.
    std::erase_if(ends, [](unsigned char character) { return character <= ' '; });
    for (std::size_t at = 0; at < storedFormats.size(); ++at)
        if (ends.find(fmt::format(R"("format":"{}")", storedFormats.at(at))) != std::string::npos)
            return static_cast<StoredKind>(at);
    return std::nullopt;
}

void writeView(const std::filesystem::path& path, const Scene& scene, const Camera& camera) {
    Json json;
    NodeNames names(*scene.laidOut->dataset);
    Archive archive(json, &names);
    View view{spelledOut(scene), camera};
    transferHeader(archive, StoredKind::View);
    writeSource(archive, path, {scene.settings.source, scene.laidOut->whole()});
    transferView(archive, view);
    saveJson(path, json);
}

Stored<View> readView(const std::filesystem::path& path, Origin origin, Progress& progress) {
    return readStored<View>(path, StoredKind::View, std::move(origin), {}, progress,
                            [](Archive& archive, Stored<View>& stored, std::uint32_t version) {
                                if (!archive.has("camera")) archive.fail("camera", "must be given");
                                stored.content.settings.source = stored.origin.source;
                                migrate(stored.content.settings, version);
                                transferView(archive, stored.content);
                                migrateOptions(stored.content.settings, version);
                            });
}

void writeTour(const std::filesystem::path& path, Tour tour, const Origin& origin) {
    Json json;
    NodeNames names(*origin.dataset);
    Archive archive(json, &names);
    transferHeader(archive, StoredKind::Tour);
    writeSource(archive, path, origin);
    transferTour(archive, tour, {});
    dropInherited(json["keyframes"], names);
    saveJson(path, json);
}

Stored<Tour> readTour(const std::filesystem::path& path, Origin origin, const SceneSettings& base,
                      Progress& progress, const Origin& piped) {
    return readStored<Tour>(path, StoredKind::Tour, std::move(origin), piped, progress,
                            [&](Archive& archive, Stored<Tour>& stored, std::uint32_t version) {
                                SceneSettings first = base;
                                first.source = stored.origin.source;
                                migrate(first, version);
                                stored.content.stretchesTrees = version > 1;
                                transferTour(archive, stored.content, first);
                                for (Keyframe& keyframe : stored.content.keyframes)
                                    migrateOptions(keyframe.settings, version);
                                if (stored.content.keyframes.empty())
                                    archive.fail("keyframes", "must list at least one");
                                if (stored.content.seconds() > Tour::mostSeconds)
                                    archive.fail("keyframes", "take more than the limit of an hour");
                            });
}

void writeComparison(const std::filesystem::path& path, Comparison comparison) {
    ComparisonFields fields;
    const auto note = [&](const Source& source, const std::shared_ptr<const Dataset>& dataset) {
        if (std::ranges::find(fields.origins, dataset, &Origin::dataset) == fields.origins.end())
            fields.origins.push_back({source, dataset});
    };
    for (const Comparison::Pane& pane : comparison.panes) note(pane.view.settings.source, pane.dataset);
    for (const Run& run : comparison.runs) note(run.settings.source, run.dataset);
    Json json;
    Archive archive(json, nullptr);
    transferHeader(archive, StoredKind::Comparison);
    archive.list("sources", fields.origins,
                 [&](Archive& item, const Origin& origin) { writeSource(item, path, origin); });
    fields.transferAll(archive, comparison);
    saveJson(path, json);
}

Stored<Comparison> readComparison(const std::filesystem::path& path, Progress& progress,
                                  const Origin& piped) {
    Stored<Comparison> stored;
    const JsonFile file(path, stored.notices);
    Archive archive(file, file.root(), "", nullptr);
    ComparisonFields fields;
    fields.version = transferHeader(archive, StoredKind::Comparison);
    archive.list("sources", fields.origins, [&](Archive& item, Origin& origin) {
        readSource(item, fields.version, path, origin, piped, stored.notices, progress);
    });
    fields.transferAll(archive, stored.content);
    archive.finish();
    const std::size_t panes = stored.content.panes.size();
    if (panes == 0 || panes > Comparison::mostPanes) archive.fail("panes", "must list from one to four");
    if (stored.content.active >= panes)
        archive.fail("active_pane", "must be the number of one of the panes, from 0");
    for (const NodeNames& names : fields.names()) noteMissing(names, stored.notices);
    return stored;
}

}  // namespace orrery::engine
