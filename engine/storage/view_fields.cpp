#include "engine/storage/view_fields.hpp"

#include <glm/gtc/type_ptr.hpp>

#include "engine/scene/renumbering.hpp"
#include "engine/scene/style_options.hpp"
#include "layouts3d/core/overloaded.hpp"
#include "layouts3d/query/syntax.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine::storage {
namespace {

constexpr std::array<std::string_view, 4> compactionNames{"off", "volume", "bends", "full"};

void measureField(Archive& archive, const char* key, Measure& measure) {
    std::string name =
        (measure.kind == Measure::Kind::Attribute ? "attribute:" : "") + std::string(measure.name());
    archive.field(key, name);
    measure = Measure::named(name);
}

void degreesField(Archive& archive, const char* key, double& radians, Range range) {
    double degrees = glm::degrees(radians);
    archive.field(key, degrees, range);
    if (archive.has(key)) radians = glm::radians(degrees);
}

void keysField(Archive& archive, const char* key, std::set<ClusterKey>& keys) {
    std::vector<std::uint32_t> numbers;
    numbers.reserve(keys.size());
    for (const ClusterKey each : keys) numbers.push_back(static_cast<std::uint32_t>(each));
    archive.field(key, numbers);
    keys.clear();
    for (const std::uint32_t number : numbers) keys.insert(ClusterKey{number});
}

void optionsField(Archive& archive, OptionValues& options) {
    Json json = Json::object();
    for (const auto& option : options)
        std::visit([&](const auto& value) { json[option.first] = value; }, option.second);
    archive.field("options", json);
    if (!archive.has("options")) return;
    if (!json.is_object()) archive.fail("options", "must be an object, in braces");
    options.clear();
    for (const auto& item : json.items()) {
        const Json& value = item.value();
        if (value.is_boolean()) options[item.key()] = value.get<bool>();
        if (value.is_number()) options[item.key()] = value.get<double>();
        if (value.is_string()) options[item.key()] = value.get<std::string>();
        if (!options.contains(item.key())) archive.fail("options", "must hold numbers, texts, true or false");
    }
}

void transferAutoOptions(Archive& archive, AutoOptions& options) {
    auto rules = static_cast<std::uint32_t>(options.rules);
    const auto latest = static_cast<std::uint32_t>(latestAutoRules);
    archive.field("auto_rules", rules);
    if (rules < 1 || rules > latest)
        archive.fail("auto_rules", "must be from 1 to " + std::to_string(latest));
    options.rules = static_cast<AutoRules>(rules);
    archive.field("auto_clusters", options.findsClusters);
}

void transferLayout(Archive& archive, LayoutRequest& request) {
    const std::optional<std::string> before = request.layout;
    archive.field("name", request.layout);
    if (request.layout != before) request.options.clear();
    archive.field("seed", request.seed);
    optionsField(archive, request.options);
    archive.field("root", request.root);
    archive.field("focus", request.focus);
    transferAutoOptions(archive, request.automatic);
    try {
        if (archive.reads() && request.layout)
            checkChoice({.name = *request.layout, .options = request.options});
    } catch (const UsageError& error) {
        archive.fail("name", std::string("will not do: ") + error.what());
    }
}

void transferClusters(Archive& archive, ClusterRequest& request, ClusterView& view) {
    std::string source = request.sourceName();
    archive.field("source", source);
    if (source != request.sourceName()) {
        request = ClusterRequest::named(source);
        view = {};
    }
    archive.field("resolution", request.resolution,
                  {ClusterRequest::leastResolution, ClusterRequest::mostResolution});
    archive.field("parts", request.parts);
    archive.field("seed", request.seed);
    archive.list("groups", request.groups, [](Archive& item, ClusterGroup& group) {
        item.field("name", group.name);
        item.field("nodes", group.nodes);
        if (item.has("name") && group.nodes.empty()) item.noteUnused("name", "the group has no nodes");
    });
    archive.field("level", view.level);
    keysField(archive, "toggled", view.toggled);
    keysField(archive, "hidden", view.hidden);
    archive.maybe("isolated", view.isolated, [&](ClusterKey& key) {
        auto number = static_cast<std::uint32_t>(key);
        archive.field("isolated", number);
        key = ClusterKey{number};
    });
    if (view.level > 0 && !request.wantsAny() && archive.has("level") && !archive.has("source"))
        request.source = ClusterSource::Auto;
}

void transferStyle(Archive& archive, Style& style) {
    for (const StyleOption& option : styleOptions()) {
        const std::string name(option.key);
        const char* key = name.c_str();
        std::visit(
            Overloaded{[&](const ChoiceField& field) {
                           std::size_t value = field.get(style);
                           archive.choice(key, value, field.names);
                           field.set(style, value);
                       },
                       [&](const MeasureField& field) { measureField(archive, key, style.*field.member); },
                       [&](const StrengthField& field) {
                           archive.field(key, style.*field.member, {0, 1});
                       },
                       [&](const ShareField& field) {
                           archive.field(key, style.*field.member, {0, 1});
                       },
                       [&](const auto& field) { archive.field(key, style.*field.member); }},
            option.field);
    }
}

/// A query that does not suit the graph is dropped, as the graph may have changed.
void queryField(Archive& archive, const char* key, std::string& query) {
    archive.field(key, query);
    if (!archive.has(key)) return;
    try {
        parseQuery(query);
    } catch (const QueryError& error) {
        archive.fail(key, std::string("is no query: ") + error.what());
    }
    try {
        archive.names().check(query);
    } catch (const QueryError& error) {
        archive.noteUnused(key, error.cause());
        query.clear();
    }
}

/// From here on the archive's nodes have the part's numbers, and so do those that the settings had.
void transferPart(Archive& archive, SceneSettings& settings) {
    PartRequest& part = settings.part;
    const PartRequest before = part;
    archive.object("part", [&](Archive& inner) {
        queryField(inner, "where", part.where);
        inner.field("under", part.under);
        inner.field("from", part.from);
        inner.field("to", part.to);
        inner.field("steps", part.steps);
        inner.field("walk", part.walk);
        inner.field("root", part.root);
        if (inner.has("root") && part.root && part.isWhole()) inner.noteUnused("root", "no part is chosen");
    });
    std::function<NodeId(NodeId)> renumbered;
    try {
        renumbered = archive.names().enter(part);
    } catch (const Error& error) {
        if (!archive.reads()) throw;
        archive.noteUnused("part", error.what());
        part = {};
        renumbered = archive.names().enter(part);
    }
    if (part != before) renumberNodes(settings, renumbered);
}

void transferSearches(Archive& archive, SceneSettings& settings) {
    std::uint32_t count = 0;
    archive.list("searches", settings.searches, [&](Archive& item, Search& search) {
        if (++count > Search::mostKept)
            archive.fail("searches", "may be " + std::to_string(Search::mostKept) + " at most");
        if (item.reads()) search.color = count - 1;
        queryField(item, "query", search.query);
        item.field("color", search.color);
        if (item.has("color") && !item.has("query")) item.noteUnused("color", "the search has no query");
        if (search.color >= Search::mostKept)
            item.fail("color", "must be below " + std::to_string(Search::mostKept));
    });
    std::erase_if(settings.searches, [](const Search& search) { return search.query.empty(); });
    queryField(archive, "search", settings.search);
}

void transferHiding(Archive& archive, Hiding& hiding) {
    archive.field("folded", hiding.folded);
    queryField(archive, "only", hiding.query);
    archive.maybe("vicinity", hiding.vicinity, [&](Vicinity& vicinity) {
        archive.object("vicinity", [&](Archive& inner) {
            inner.field("centre", vicinity.centre);
            inner.field("steps", vicinity.steps);
            if (inner.has("steps") && vicinity.centre == noNode)
                inner.noteUnused("steps", "there is no centre");
        });
    });
    if (hiding.vicinity && hiding.vicinity->centre == noNode) hiding.vicinity.reset();
    archive.maybe("filter", hiding.filter, [&](ValueFilter& filter) {
        archive.object("filter", [&](Archive& inner) {
            measureField(inner, "measure", filter.measure);
            inner.field("least", filter.least);
            inner.field("most", filter.most);
            inner.field("word", filter.word);
        });
    });
}

void pinsField(Archive& archive, Pins& pins) {
    struct Pin {
        NodeId node = noNode;
        glm::dvec3 at{};
    };
    std::vector<Pin> listed;
    for (const auto& [node, place] : pins) listed.push_back({node, place});
    archive.list("pins", listed, [](Archive& item, Pin& pin) {
        item.field("node", pin.node);
        item.field("at", pin.at);
        if (item.has("at") && pin.node == noNode) item.noteUnused("at", "the pin has no node");
    });
    pins.clear();
    for (const Pin& pin : listed)
        if (pin.node != noNode) pins[pin.node] = pin.at;
}

}  // namespace

void transfer(Archive& archive, SceneSettings& settings) {
    transferPart(archive, settings);
    archive.object("layout", [&](Archive& inner) { transferLayout(inner, settings.layout); });
    archive.maybe("compaction", settings.compaction,
                  [&](Compaction& level) { archive.choice("compaction", level, compactionNames); });
    archive.field("split_step", settings.splitStep);
    archive.object("clusters", [&](Archive& inner) {
        transferClusters(inner, settings.layout.clusters, settings.clusters);
    });
    transferHiding(archive, settings.hiding);
    archive.object("turn", [&](Archive& inner) {
        inner.field("node", settings.turn.node);
        inner.field("front", settings.turn.front);
        if (inner.has("front") && settings.turn.node == noNode && settings.turn != Turn())
            inner.noteUnused("front", "no node is turned");
        if (inner.has("node") && settings.turn.node != noNode && settings.turn.front == Turn().front)
            inner.noteUnused("node", "`front` gives no direction to turn it to");
    });
    pinsField(archive, settings.pins);
    archive.field("magnified", settings.magnified);
    archive.field("selection", settings.selection);
    archive.field("path_start", settings.pathStart);
    if (settings.selection == noNode && settings.pathStart != noNode && archive.has("path_start"))
        archive.noteUnused("path_start", "nothing is selected");
    if (settings.selection == noNode) settings.pathStart = noNode;
    const bool hasPath = settings.pathStart != noNode;
    if (archive.reads() || hasPath) archive.field("path_follows_arrows", settings.pathFollowsArrows);
    if (archive.has("path_follows_arrows") && !hasPath)
        archive.noteUnused("path_follows_arrows", "no path is lit");
    archive.field("marked", settings.marked);
    transferSearches(archive, settings);
    std::vector<std::uint32_t> lit;
    lit.reserve(settings.litEdges.size());
    for (const EdgeId edge : settings.litEdges) lit.push_back(indexOf(edge));
    archive.field("lit_edges", lit);
    settings.litEdges.clear();
    for (const std::uint32_t edge : lit) settings.litEdges.push_back(EdgeId{edge});
    archive.object("style", [&](Archive& inner) { transferStyle(inner, settings.style); });
}

void transfer(Archive& archive, Camera& camera) {
    archive.field("target", camera.target);
    archive.field("distance", camera.distance, {1e-100, 1e150});
    degreesField(archive, "yaw", camera.yaw, {-1e9, 1e9});
    degreesField(archive, "pitch", camera.pitch, {-90, 90});
    const Camera plain;
    if (archive.reads() || camera.flatness != 0) archive.field("flatness", camera.flatness, {0, 1});
    if (archive.reads() || camera.basis != plain.basis) {
        std::array basis{camera.basis.w, camera.basis.x, camera.basis.y, camera.basis.z};
        archive.field("table", std::span<double>(basis));
        camera.basis = {basis[0], basis[1], basis[2], basis[3]};
        if (std::abs(glm::length(camera.basis) - 1) > 1e-9) camera.basis = glm::normalize(camera.basis);
    }
    if (archive.reads() || camera.vantage != plain.vantage) {
        archive.field("anchor", camera.vantage.anchor);
        archive.field("anchor_to_ball", std::span(glm::value_ptr(camera.vantage.anchorToBall), 16));
    }
    if (archive.reads() || camera.fisheye) archive.field("fisheye", camera.fisheye);
    if (archive.reads() || camera.stretch != plain.stretch) {
        archive.field("stretch_x", camera.stretch.x, {1e-15, 1e15});
        archive.field("stretch_y", camera.stretch.y, {1e-15, 1e15});
    }
}

void transfer(Archive& archive, ReadOptions& options) {
    TableOptions& table = options.table;
    for (const auto& [key, text] :
         std::initializer_list<std::pair<const char*, std::string*>>{{"format", &options.format},
                                                                     {"encoding", &options.encoding},
                                                                     {"nodes", &options.nodeTable},
                                                                     {"delimiter", &table.delimiter},
                                                                     {"source", &table.source},
                                                                     {"target", &table.target},
                                                                     {"parent", &table.parent},
                                                                     {"child", &table.child},
                                                                     {"weight", &table.weight},
                                                                     {"label", &table.label},
                                                                     {"levels", &table.levels},
                                                                     {"lineage", &table.lineage},
                                                                     {"separator", &table.separator},
                                                                     {"pick", &options.pick},
                                                                     {"relations", &options.relations}})
        if (archive.reads() || !text->empty()) archive.field(key, *text);
    const auto given = [&](const char* key, auto& value) {
        if (archive.reads() || value) archive.field(key, value);
    };
    given("directed", options.directed);
    if (archive.reads() || !options.clusters) archive.field("clusters", options.clusters);
    given("size_unit", options.sizeUnit);
    given("header", table.header);
    given("skip", table.skipLines);
    given("decimal_comma", table.decimalComma);
    given("comments", table.comments);
}

}  // namespace orrery::engine::storage
