// No field of a view, a tour or a comparison is ignored in silence: another value changes the result, or gets
// a notice or an error. A key that the readers know and that has no row in stored_fields.hpp fails the test.

#include "tests/engine/stored_fields.hpp"

#include <thread>

#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "engine/app/app_state.hpp"
#include "engine/film/unused_fields.hpp"
#include "tests/engine/rendering.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr glm::uvec2 smallPicture(240, 180);

struct Opened {
    std::string result;  ///< The pixels, and whatever else is shown.
    std::vector<std::string> messages;
    bool failed = false;

    void add(const std::vector<std::string>& notices) {
        messages.insert(messages.end(), notices.begin(), notices.end());
    }
    void add(const Document& document) {
        add(document.notices);
        result += std::to_string(document.graph.clusters.names.size());
    }
    void add(const std::vector<Unused>& unused) {
        for (const Unused& field : unused) messages.push_back(field.notice());
    }
};

json::json_pointer pointerTo(std::string_view key) {
    return json::json_pointer(key.empty() ? "" : fmt::format("/{}", key));
}

/// Without the numbers of items, as in "pins/at".
std::string generalKey(std::string_view key) {
    std::string general;
    for (const char letter : key)
        if (letter != '0' && letter != '1' && (letter != '/' || !general.ends_with('/'))) general += letter;
    return general.ends_with('/') ? general.substr(0, general.size() - 1) : general;
}

class StoredFields : public testing::Test {
protected:
    StoredFields() {
        std::string table = "source,target,label,cost\n# a,remark,x,1\n";
        const std::string_view ends = "abacadbcbdcdefegehfgfhghijikiljkjlklaebfgildlmmnmo";
        for (std::size_t at = 0; at < ends.size(); at += 2)
            table += fmt::format("{},{},{},1.{:03}\n", ends[at], ends[at + 1], at < 9 ? "xé" : "yé", 20 * at);
        folder.write("net.csv", table + "o,n,z,2\n");
        folder.write("nodes.csv", "id,label\na,Alpha\n");
        folder.write("clustered.gv", "graph { subgraph cluster_a { x -- y } y -- z }");
        folder.write("shape.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n");
    }

    static json plainView() { return R"({"layout": {"name": "stress"}, "camera": {"distance": 40}})"_json; }

    static json plainFile(StoredKind kind) {
        const json source = {{"path", "net.csv"}};
        json file = {{"version", 2}};
        if (kind == StoredKind::View) {
            file.update(plainView());
            file.update({{"format", "orrery-view"}, {"source", source}});
        } else if (kind == StoredKind::Tour) {
            file.update(
                {{"format", "orrery-tour"}, {"source", source}, {"keyframes", json::array({plainView()})}});
        } else {
            json pane = plainView();
            pane["source"] = 0;
            file.update({{"format", "orrery-comparison"}, {"panes", json::array({pane})}});
            file["sources"][0]["source"] = source;
        }
        return file;
    }

    /// A comparison of two panes, with a run that is on show in neither.
    static json fullComparison() {
        json file = plainFile(StoredKind::Comparison);
        file["panes"][1] = R"({"source": 0, "layout": {"name": "cone"}})"_json;
        file["runs"][0] = R"({"source": 0, "layout": {"name": "stress", "seed": 2}, "measures": {}})"_json;
        return file;
    }

    std::filesystem::path saved(const json& file) const {
        std::string text = file.dump();
        if (const std::size_t at = text.find("FOLDER"); at != std::string::npos)
            text.replace(at, std::string_view("FOLDER").size(), folder.path().string());
        return folder.write("stored.json", text);
    }

    void addPicture(const FrameSpec& spec, Opened& opened) {
        const Picture picture = takeStill(viewer, spec);
        opened.result.append(reinterpret_cast<const char*>(picture.pixels.data()),
                             std::span(picture.pixels).size_bytes());
    }

    void openView(const std::filesystem::path& path, Opened& opened) {
        const Stored<View> stored = readView(path, {}, progress);
        const auto scene = std::make_shared<const Scene>(
            buildScene(stored.content.settings, stored.origin.dataset, progress));
        opened.add(stored.notices);
        opened.add(stored.origin.dataset->document);
        opened.add(unusedInView({scene}, stored.content.camera));
        addPicture({Transition(scene), stored.content.camera, smallPicture, 0.6}, opened);
    }

    void openTour(const std::filesystem::path& path, Opened& opened) {
        const Stored<Tour> stored = readTour(path, {}, {}, progress);
        const auto scene = std::make_shared<const Scene>(
            buildScene(stored.content.keyframes.front().settings, stored.origin.dataset, progress));
        Film film(stored.content, {scene}, 4.0 / 3, progress);
        opened.add(stored.notices);
        opened.add(stored.origin.dataset->document);
        opened.add(unusedFields(film, {}));
        opened.result += std::to_string(stored.content.seconds());
        addPicture(film.at(0.15).spec(smallPicture, 0.6), opened);
    }

    static void settle(gui::AppState& app) {
        for (int calm = 0; calm < 3; std::this_thread::sleep_for(std::chrono::microseconds(200))) {
            app.fileTasks.update();
            app.updateWorkspace(1, 4.0 / 3, false);
            calm = app.workspace.isBusy() || app.workspace.isMoving() || app.fileTasks.job() ? 0 : calm + 1;
        }
    }

    /// The result is the panes, the first run once it is called up, and what the table of runs is made of.
    void openComparison(const std::filesystem::path& path, Opened& opened) {
        gui::AppState app(
            Style(), [] {}, DeviceOptions(), folder / "recovery");
        gui::Workspace& workspace = app.workspace;
        app.fileTasks.open({path});
        settle(app);
        if (!workspace.error.empty()) throw Error(workspace.error);
        if (!workspace.notice.empty()) opened.messages.push_back(workspace.notice);
        opened.add(app.fileTasks.takeUnusedFields());
        opened.add(workspace.pane(0).scene().laidOut->dataset->document);
        const auto addPane = [&](const gui::Session& pane) {
            addPicture({pane.transition(), pane.camera(), smallPicture, 0.6}, opened);
        };
        for (std::size_t pane = 0; pane < workspace.size(); ++pane) addPane(workspace.pane(pane));
        if (workspace.runs().empty()) return;
        const ComparisonOptions& options = workspace.options;
        opened.result += fmt::format("{} {} {}", options.baseline, options.sortedBy, options.descending);
        const engine::Run run = workspace.runs().front();
        if (!run.survey || run.settings.layout.seed == 1) return;
        opened.result +=
            fmt::format("{} {} {} {}", run.title, run.details, run.seconds, run.survey->orthogonal);
        if (const auto& fault = run.survey->fault)
            opened.result += fmt::format("{} {}", fault->message, fault->place.x);
        for (const MetricInfo& info : metricInfos())
            if (const auto& reading = (*run.survey)[info.metric])
                opened.result += fmt::format("{} {}", reading->value, reading->estimated);
        workspace.showRun(0);
        settle(app);
        addPane(workspace.active());
    }

    const Opened& open(StoredKind kind, const json& file) {
        const auto [entry, isNew] = outcomes_.try_emplace(file.dump());
        Opened& opened = entry->second;
        if (!isNew) return opened;
        try {
            if (kind == StoredKind::View) openView(saved(file), opened);
            if (kind == StoredKind::Tour) openTour(saved(file), opened);
            if (kind == StoredKind::Comparison) openComparison(saved(file), opened);
        } catch (const Error& error) {
            opened = {.messages = {error.what()}, .failed = true};
        }
        return opened;
    }

    const std::vector<std::string>& messagesOf(StoredKind kind, std::string_view fields) {
        json file = kind == StoredKind::Comparison ? fullComparison() : plainFile(kind);
        const json patch = json::parse(fields);
        for (const auto& item : patch.items()) file[pointerTo(item.key())] = item.value();
        return open(kind, file).messages;
    }

    /// The keys that the reader lists for an object when it meets an unknown one there.
    void learnKeys(StoredKind kind, json file, const std::string& object) {
        file[pointerTo(object)]["?"] = 0;
        const Opened& opened = open(kind, file);
        ASSERT_TRUE(opened.failed) << object;
        constexpr std::string_view lead = "is not known; there are ";
        const std::size_t at = opened.messages.front().find(lead);
        ASSERT_NE(at, std::string::npos) << opened.messages.front();
        std::istringstream words(opened.messages.front().substr(at + lead.size()));
        for (std::string word; words >> word;)
            if (word != "and")
                known_.insert(
                    generalKey((object.empty() ? "" : object + "/") + word.substr(0, word.find(','))));
    }

    /// Gives the row's value to the object `place` of the file.
    void check(StoredKind kind, json file, const std::string& place, const FieldRow& row) {
        const std::string key = (place.empty() ? "" : place + "/") + std::string(row.key);
        json with = json::parse(row.with);
        if (place.starts_with("runs")) with.erase("camera");
        merge(file[pointerTo(place)], with);
        json changed = file;
        changed[pointerTo(key)] = json::parse(row.value);
        const Opened& before = open(kind, file);
        const Opened& after = open(kind, changed);
        ASSERT_FALSE(before.failed) << key << ": " << before.messages.front();
        EXPECT_TRUE(after.result != before.result || after.messages != before.messages)
            << key << " is ignored in silence in " << changed;
        std::string name(row.key);
        std::ranges::replace(name, '/', '.');
        const auto namesIt = [&](const std::string& message) {
            return message.starts_with(name + " has no effect:");
        };
        EXPECT_FALSE(std::ranges::any_of(after.messages, namesIt) && after.result != before.result)
            << key << " has an effect after all in " << changed;

        walked_.insert(generalKey(key));
        for (auto object = pointerTo(key); !object.empty();) {
            object = object.parent_pointer();
            const std::string path = object.empty() ? "" : object.to_string().substr(1);
            walked_.insert(generalKey(path));
            if (file.contains(object) && file[object].is_object() &&
                probed_.insert(path + keysOf(file[object], path)).second)
                learnKeys(kind, file, path);
        }
    }

    void check(StoredKind kind, const json& file, const std::string& place, std::span<const FieldRow> rows) {
        for (const FieldRow& row : rows) check(kind, file, place, row);
    }

    /// The rows that all three kinds share. `view` is the object with the settings.
    void checkShared(StoredKind kind, const std::string& source, const std::string& view) {
        check(kind, plainFile(kind), "", headerRows);
        check(kind, plainFile(kind), source, sourceRows);
        check(kind, plainFile(kind), view, settingRows);
        check(kind, plainFile(kind), view, cameraRows);
        checkOnSamples(kind, plainFile(kind), source, view);
    }

    void checkOnSamples(StoredKind kind, json file, const std::string& source, const std::string& view) {
        file[pointerTo(source)]["source"]["path"] = "sample:communities";
        check(kind, file, view, editionRow);
        file[pointerTo(source)]["source"]["path"] = "sample:balanced";
        check(kind, file, view, fixedColorsRow);
    }

    void expectRowsForAllKeys() const {
        EXPECT_GT(known_.size(), settingRows.size());
        for (const std::string& key : known_) EXPECT_TRUE(walked_.contains(key)) << key << " has no row";
    }

    ScratchFolder folder;
    Progress progress;
    Viewer viewer{DeviceOptions()};

private:
    /// Items of lists are merged one by one.
    static void merge(json& target, const json& patch) {
        const json leaves = patch.flatten();
        for (const auto& leaf : leaves.items()) {
            const json::json_pointer pointer(leaf.key());
            if (!patch[pointer].is_object() || !target.contains(pointer)) target[pointer] = patch[pointer];
        }
    }

    /// Among a run's measures, some keys are known only beside others.
    static std::string keysOf(const json& object, const std::string& path) {
        return path.ends_with("measures") ? object.dump() : "";
    }

    std::map<std::string, Opened> outcomes_;
    std::set<std::string> probed_;
    std::set<std::string> known_;
    std::set<std::string> walked_;
};

TEST_F(StoredFields, EveryKeyOfAViewCounts) {
    checkShared(StoredKind::View, "", "");
    expectRowsForAllKeys();
}

TEST_F(StoredFields, EveryKeyOfAViewCountsOrIsNamedInEveryKindOfDrawing) {
    for (const std::string_view drawing :
         {onCones,
          onGrid,
          inBall,
          {R"({"layout": {"name": "communities"}, "clusters": {"resolution": 4}})"},
          {R"({"layout": {"name": "spring2d"}, "camera": {"flatness": 1}})"}}) {
        json file = plainFile(StoredKind::View);
        file.merge_patch(json::parse(drawing));
        for (const auto rows :
             {std::span<const FieldRow>(settingRows), std::span<const FieldRow>(cameraRows)})
            for (const FieldRow& row : rows) check(StoredKind::View, file, "", FieldRow{row.key, row.value});
    }
}

TEST_F(StoredFields, EveryKeyOfATourCounts) {
    checkShared(StoredKind::Tour, "", "keyframes/0");
    check(StoredKind::Tour, plainFile(StoredKind::Tour), "", tourRows);
    expectRowsForAllKeys();
}

TEST_F(StoredFields, EveryKeyOfAComparisonCounts) {
    constexpr StoredKind kind = StoredKind::Comparison;
    checkShared(kind, "sources/0", "panes/0");
    check(kind, fullComparison(), "", comparisonRows);
    check(kind, fullComparison(), "panes/1", cameraRows);
    json oneRun = fullComparison();
    oneRun["panes"].erase(1);
    check(kind, oneRun, "runs/0", settingRows);
    checkOnSamples(kind, oneRun, "sources/0", "runs/0");
    for (const MetricInfo& info : metricInfos()) {
        const std::string key(info.name);
        check(kind, oneRun, "runs/0/measures", FieldRow{key, "3"});
        check(kind, oneRun, "runs/0/measures", FieldRow{key + "_estimated", "true", json({{key, 3}}).dump()});
    }
    expectRowsForAllKeys();
}

TEST_F(StoredFields, ValuesThatStandForNothingAreNamed) {
    for (const auto& [fields, notice] : std::initializer_list<std::pair<const char*, const char*>>{
             {R"({"lit_edges": [3, 26]})", "lit_edges 26 has no"},
             {R"({"lit_edges": [4294967296]})", "too large"},
             {R"({"clusters": {"source": "leiden", "hidden": [0, 99]}})", "clusters.hidden 99 has no"},
             {R"({"clusters": {"source": "leiden", "toggled": [99]}})", "clusters.toggled 99 has no"},
             {R"({"clusters": {"source": "leiden", "isolated": 99}})", "clusters.isolated 99 has no"},
             {R"({"clusters": {"source": "leiden", "level": 9}})", "clusters.level has no"},
             {R"({"layout/name": "reduce-forks", "split_step": 9999})", "split_step 9999 has no"},
             {R"({"layout/options": {"weights": false}})", "layout.options.weights has no"},
             {R"({"layout/seed": 5, "clusters/seed": 5})", "clusters.seed has no"}})
        EXPECT_THAT(messagesOf(StoredKind::View, fields), testing::Contains(HasSubstr(notice)));
}

TEST_F(StoredFields, AComparisonNamesWhatItsActivePaneOrItsTableOverrules) {
    const auto unusedIn = [&](std::string_view fields) {
        std::vector<std::string> messages = messagesOf(StoredKind::Comparison, fields);
        std::erase_if(messages,
                      [](const std::string& each) { return each.find("no effect") == std::string::npos; });
        return messages;
    };
    EXPECT_THAT(unusedIn("{}"), IsEmpty());
    for (const auto& [fields, key] : std::initializer_list<std::pair<const char*, const char*>>{
             {R"({"linked": false, "panes/1/camera/anchor": "c"})", "panes[1].camera.anchor"},
             {R"({"panes/1/camera/yaw": 123})", "panes[1].camera "},
             {R"({"panes/1/style/theme": "light"})", "panes[1].style.theme"},
             {R"({"panes/1/selection": "c"})", "panes[1].selection"},
             {R"({"baseline": 9})", "baseline"},
             {R"({"sorted_by": "beauty"})", "sorted_by"},
             {R"({"descending": true})", "descending"},
             {R"({"linked": false, "same_scale": true})", "same_scale"}})
        EXPECT_THAT(unusedIn(fields), ElementsAre(HasSubstr(key)));
}

TEST_F(StoredFields, WhatTheProgramStoresGetsNoNotice) {
    for (const char* layout : {"stress", "tidy", "communities"}) {
        for (const char* clusters : {"none", "leiden"}) {
            SceneSettings settings{.source = {"sample:k6"}, .layout = {.layout = layout, .seed = 5}};
            settings.layout.clusters = ClusterRequest::named(clusters);
            settings.layout.clusters.seed = 5;
            settings.layout.automatic.findsClusters = settings.layout.clusters.wantsAny();
            writeView(folder / "own.json", buildScene(settings, nullptr, progress), {});
            Opened opened;
            openView(folder / "own.json", opened);
            EXPECT_THAT(opened.messages, IsEmpty()) << layout << " " << clusters;
        }
    }
    const auto inVersion1 = [&](const char* layout, const char* clusters) {
        return messagesOf(
            StoredKind::View,
            fmt::format(R"({{"version": 1, "source/path": "sample:k6", "layout": {{"name": "{}", "seed": 5}},
            "clusters": {{"source": "{}", "seed": 5}}}})",
                        layout, clusters));
    };
    EXPECT_THAT(inVersion1("stress", "none"), IsEmpty());
    EXPECT_THAT(inVersion1("tidy", "leiden"), IsEmpty());
    EXPECT_THAT(inVersion1("tidy", "none"),
                ElementsAre(HasSubstr("layout.seed"), HasSubstr("clusters.seed")));
    for (const char* name : {"comparison_v1.json", "comparison_v2.json"}) {
        Opened opened;
        openComparison(std::filesystem::path(ORRERY_SOURCE_DIR) / "tests/stored" / name, opened);
        EXPECT_THAT(opened.messages, IsEmpty()) << name;
    }
}

TEST_F(StoredFields, TheCommunitiesOfAMapUseTheSeedAndTheResolution) {
    EXPECT_THAT(
        messagesOf(StoredKind::View, R"({"source/path": "sample:solar-system", "layout/name": "communities",
                                               "clusters": {"seed": 5, "resolution": 2}})"),
        IsEmpty());
}

}  // namespace
}  // namespace orrery::test
