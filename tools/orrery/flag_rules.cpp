#include "tools/orrery/flag_rules.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/format.h>

#include "engine/scene/layout_usage.hpp"
#include "engine/scene/style_options.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/formats/format_table.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tools/orrery/input.hpp"

namespace orrery::cli {
namespace {

/// A job with what follows from it. Each `why` function returns nothing if its flag has an effect.
class FlagUsage {
public:
    FlagUsage(const GivenFlags& given, const Job& job)
        : given_(given),
          job_(job),
          request_(job.asked.layout),
          scene_(job.scenes.empty() ? nullptr : job.scenes.front().get()),
          document_(scene_ ? &scene_->laidOut->dataset->document : job.document) {
        if (!document_ || !runsLayout()) return;
        choice_ = scene_ ? scene_->laidOut->choice() : chooseLayout(*document_, request_);
        const bool asStored =
            scene_ ? scene_->laidOut->pipeline.asStored : keepsStoredDrawing(*document_, request_);
        layout_ = asStored ? nullptr : findLayout(choice_.name);
    }

    std::string whyNoLayout(std::string_view /*value*/) const {
        return runsLayout()
                   ? ""
                   : fmt::format("{} finds clusters without a drawing", request_.clusters.sourceName());
    }

    std::string whyNoOption(std::string_view setting) const {
        if (!layout_) return whyNoLayout(setting);
        const std::string_view key = setting.substr(0, setting.find('='));
        return std::string(whyOptionUnused(*layout_, key, document_->graph, job_.asked));
    }

    std::string whyNoSeed(std::string_view /*value*/) const {
        if (std::string reason = whyOverridden("layout.seed"); !reason.empty()) return reason;
        if (!document_ || (layout_ && layout_->usesSeed) || dropsCoordinates()) return {};
        if (makesRandomChoices(clusterSource())) return {};
        return fmt::format("{} makes no random choices",
                           layout_ ? choice_.name : request_.clusters.sourceName());
    }

    std::string whyNoRoot(std::string_view /*value*/) const {
        if (!document_ || job_.output == Output::Window || dropsCoordinates()) return {};
        if (std::string reason = whyOverridden("layout.root"); !reason.empty()) return reason;
        const bool isWritten = job_.output == Output::Drawing &&
                               (job_.outputFile == "-" || formats::extensionOf(job_.outputFile) == "json");
        const bool isUsed =
            hangsFromRoot(layout_, document_->graph) || isWritten ||
            clusterSource() == ClusterSource::Hierarchy ||
            std::ranges::any_of(job_.scenes, [](const auto& scene) { return showsHierarchy(*scene); });
        return isUsed ? "" : "nothing here follows the hierarchy";
    }

    std::string whyNoFocus(std::string_view value) const {
        if (std::string reason = whyOverridden("layout.focus"); !reason.empty()) return reason;
        if (!runsLayout()) return whyNoLayout(value);
        if (!document_ || (layout_ && layout_->usesFocus)) return {};
        if (job_.output > Output::Vector)
            return "there is no camera, and the drawing is not laid out around a node";
        return whyNoCamera(value);
    }

    std::string whyNoClusters(std::string_view /*value*/) const {
        if (!document_ || job_.output == Output::Clusters) return {};
        if (!request_.clusters.wantsAny())
            return scene_ && scene_->laidOut->clusters() ? "this layout keeps clusters together" : "";
        if ((layout_ && followsClusters(choice_)) || closes()) return {};
        if (job_.output == Output::Numbers) return "open clusters do not change this drawing";
        if (normalisedForSearch(job_.outputFile.filename().string()).ends_with(".edges.csv"))
            return "a table of edges holds no clusters";
        const bool isBare = lacksColors() && scene_ && !scene_->visible->isBundled;
        return isBare ? fmt::format("open clusters show only as colours, and {} has none", formatName()) : "";
    }

    std::string whyNoParts(std::string_view value) const {
        const std::string_view reason =
            document_ ? whyAttributeHasNoParts(request_.clusters, document_->graph) : "";
        return reason.empty() ? whyNoClusters(value) : std::string(reason);
    }

    std::string whyNoColors(std::string_view /*value*/) const {
        return lacksColors() ? formatName() + " has no colours" : "";
    }

    std::string whyNoMesh(std::string_view /*value*/) const {
        return job_.output == Output::Vector ? "an SVG draws nodes as discs" : "";
    }

    std::string whyNoSizes(std::string_view /*value*/) const {
        const bool ofEdges = scene_ && !scene_->appearance->edgeSizes.empty();
        return job_.output == Output::Model && ofEdges ? "a model's tubes take their width from their nodes"
                                                       : "";
    }

    std::string whyNotHidden(std::string_view part) const {
        // Where only the first scene is known, the automatic tour may yet find clusters.
        const bool mayGainHulls = job_.camera == CameraSource::AutomaticTour && job_.scenes.size() == 1;
        return part == "hulls" && mayGainHulls ? "" : whyNoSetting(fmt::format("style.{}", part));
    }

    std::string whyNoCamera(std::string_view /*value*/) const {
        return job_.camera == CameraSource::Flags ? "" : "the tour places the camera";
    }

    std::string whyNoViewpoint(std::string_view value) const {
        if (given_.has("--yaw") && given_.has("--pitch")) return "--yaw and --pitch place the camera";
        if (scene_ && !scene_->laidOut->hasFixedPositions())
            return "a hyperbolic drawing is seen through its focus";
        if (scene_ && scene_->laidOut->flat) return "a flat drawing is seen from the front";
        return whyNoCamera(value);
    }

    /// For a flag that sets this part of the SceneSettings and nothing else.
    std::string whyNoSetting(std::string_view key) const {
        const std::string overridden = whyOverridden(key);
        return overridden.empty() ? std::string(settingWithKey(key).whyUnusedIn(job_.scenes)) : overridden;
    }

    std::string whyOverridden(std::string_view key) const {
        const bool differs = job_.camera == CameraSource::TourFile && scene_ &&
                             settingWithKey(key).differs(job_.asked, scene_->settings);
        return differs ? "the tour's first keyframe decides it" : "";
    }

private:
    bool runsLayout() const {
        return job_.output != Output::Clusters || infoOf(request_.clusters.source).needsDrawing;
    }
    bool closes() const { return job_.asked.clusters.level > 0; }
    /// Asking for a seed or a root is enough to have coordinates from another program laid out anew.
    bool dropsCoordinates() const {
        return layout_ && document_->drawing && !findLayout(document_->drawing->layout.name) &&
               !request_.layout;
    }
    bool lacksColors() const {
        const auto* model = formats::findWriter<formats::ModelWriter>(formats::extensionOf(job_.outputFile));
        return model && !model->hasColors;
    }

    std::string formatName() const {
        std::string name = formats::extensionOf(job_.outputFile);
        std::ranges::transform(name, name.begin(),
                               [](unsigned char letter) { return static_cast<char>(std::toupper(letter)); });
        return name;
    }

    ClusterSource clusterSource() const {
        return clusterSourceFor(choice_, document_->graph, request_, scene_ ? &scene_->tree() : nullptr);
    }

    const GivenFlags& given_;
    const Job& job_;
    const LayoutRequest& request_;
    const Scene* scene_;
    const Document* document_;
    LayoutChoice choice_;
    const LayoutInfo* layout_ = nullptr;  ///< Null unless it runs.
};

/// Where a flag applies.
struct FlagRule {
    std::string_view flag;
    Output lastOutput;         ///< It applies to the outputs up to this one.
    bool isPartOfView = true;  ///< A stored view decides it.
    std::string setting;       ///< The key of what it sets in the SceneSettings, if that is one thing.
    std::string (FlagUsage::*whyUnused)(std::string_view value) const = nullptr;
    bool isRepeated = false;  ///< Each of its values is judged by itself.
    std::string_view aim;     ///< See Unused.
};

FlagRule ruleOf(const StyleOption& option) {
    FlagRule rule{option.flag, Output::Model, true, fmt::format("style.{}", option.key)};
    switch (option.effect) {
        case StyleEffect::Colors: rule.whyUnused = &FlagUsage::whyNoColors; break;
        case StyleEffect::Sizes: rule.whyUnused = &FlagUsage::whyNoSizes; break;
        case StyleEffect::NodeShape: rule.whyUnused = &FlagUsage::whyNoMesh; break;
        case StyleEffect::Edges: break;
        case StyleEffect::Picture: rule.lastOutput = Output::Vector; break;
        case StyleEffect::Pixels: rule.lastOutput = Output::Pixels; break;
    }
    rule.aim = option.aim;
    return rule;
}

std::vector<FlagRule> flagRules() {
    std::vector<FlagRule> rules{
        {"--layout", Output::Clusters, true, "layout.name", &FlagUsage::whyNoLayout},
        {"--set", Output::Clusters, true, "layout.options", &FlagUsage::whyNoOption, true},
        {"--seed", Output::Clusters, true, {}, &FlagUsage::whyNoSeed},
        {"--root", Output::Clusters, true, {}, &FlagUsage::whyNoRoot},
        {"--focus", Output::Clusters, true, {}, &FlagUsage::whyNoFocus},
        {"--clusters", Output::Clusters, true, "clusters.source", &FlagUsage::whyNoClusters},
        {"--resolution", Output::Clusters, true, "clusters.resolution", &FlagUsage::whyNoClusters},
        {"--parts", Output::Clusters, true, "clusters.parts", &FlagUsage::whyNoParts},
        {"--level", Output::Clusters, true, "clusters.level"},
        {"--search", Output::Vector, true, "searches"},
        {"--magnify", Output::Drawing, true, "magnified"},
        {"--hide", Output::Vector, true, {}, &FlagUsage::whyNotHidden, true},
        {"--yaw", Output::Vector, true, {}, &FlagUsage::whyNoCamera},
        {"--pitch", Output::Vector, true, {}, &FlagUsage::whyNoCamera},
        {"--viewpoint", Output::Vector, true, {}, &FlagUsage::whyNoViewpoint},
        {"--size", Output::Vector, false},
        {"--scale", Output::Vector, false},
        {"--supersample", Output::Pixels, false},
        {"--device", Output::Pixels, false},
    };
    for (const char* flag : {"--where", "--under", "--from", "--to", "--steps", "--walk"})
        rules.push_back({flag, Output::Clusters, true, "part"});
    for (const StyleOption& option : styleOptions())
        if (!option.flag.empty()) rules.push_back(ruleOf(option));
    return rules;
}

std::string_view whyNotIn(Output output) {
    switch (output) {
        case Output::Vector: return "an SVG is drawn for one eye, without pixels or a device";
        case Output::Model: return "a model holds only nodes and edges, and no camera";
        case Output::Drawing:
            return "it is for pictures or models, and this format holds only the graph and its drawing";
        default: return "only numbers are printed";
    }
}

std::string whyUnused(const FlagRule& rule, std::string_view value, const Job& job, const FlagUsage& usage) {
    if (job.output > rule.lastOutput) return std::string(whyNotIn(job.output));
    if (rule.isPartOfView && !job.storedFile.empty()) return job.storedFile + " decides it";
    std::string reason = rule.setting.empty() ? "" : usage.whyNoSetting(rule.setting);
    return reason.empty() && rule.whyUnused ? (usage.*rule.whyUnused)(value) : reason;
}

}  // namespace

void reportUnusedFlags(const GivenFlags& given, const Job& job) {
    if (job.fileIsStored) reportReadingUnused(given, "the stored file says how its graph is read");
    const std::vector<FlagRule> rules = flagRules();
    if (std::ranges::none_of(rules, [&](const FlagRule& rule) { return given.has(rule.flag); })) return;
    const FlagUsage usage(given, job);
    for (const FlagRule& rule : rules)
        for (const std::string& value : given.valuesOf(rule.flag))
            if (const std::string reason = whyUnused(rule, value, job, usage); !reason.empty())
                given.reportUnused(rule.flag, reason, rule.isRepeated ? value : "", rule.aim);
}

std::vector<Unused> fieldsOutsideOutput(const Scene& scene, Output output) {
    std::vector<Unused> unused;
    const std::string reason(whyNotIn(output));
    // A hyperbolic drawing is written as the camera has it centred.
    if (output > Output::Vector && !scene.geometry().traits.navigatesByFocus)
        unused.push_back({"camera", reason});
    if (output > Output::Vector && !scene.searches.empty()) unused.push_back({"searches", reason});
    for (const StyleOption& option : styleOptions()) {
        const FlagRule rule = ruleOf(option);
        const bool isNamedAlready = option.whyUnused && !option.whyUnused(scene).empty();
        if (output > rule.lastOutput && option.differs(scene.style(), {}) && !isNamedAlready)
            unused.push_back({rule.setting, reason});
    }
    return unused;
}

void reportReadingUnused(const GivenFlags& given, std::string_view reason) {
    InputFlags input;
    std::vector<Argument> flags;
    input.addReadingTo(flags);
    for (const Argument& flag : flags) given.reportUnused(flag.names, reason);
}

}  // namespace orrery::cli
