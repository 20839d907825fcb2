#include "engine/scene/subject.hpp"

#include "layouts3d/pipeline/stages.hpp"

namespace orrery::engine {
namespace {

struct FindRoot {
    std::shared_ptr<const Dataset> whole;
    std::optional<std::string> name;

    NodeId run(Progress& /*progress*/) const {
        return name ? requireNode(whole->document.graph, *name) : noNode;
    }
    bool operator==(const FindRoot&) const = default;
};

struct TakePart {
    std::shared_ptr<const Dataset> whole;
    std::shared_ptr<const Hierarchy> tree;
    PartRequest request;

    std::shared_ptr<const Dataset> run(Progress& progress) const {
        return std::make_shared<const Dataset>(
            whole, takePart(request, {whole->document, *tree, whole->index}, progress));
    }
    bool operator==(const TakePart&) const = default;
};

}  // namespace

Subject chooseSubject(const std::shared_ptr<const Dataset>& dataset, const PartRequest& part,
                      StageRunner& runner) {
    const std::shared_ptr<const Dataset>& whole = wholeOf(dataset);
    if (part.isWhole()) return {whole};
    const NodeId root = *runner.run(FindRoot{whole, part.root});
    const auto tree =
        runner.run(stages::FindHierarchy{stages::SharedDocument(whole, &whole->document), root});
    return {*runner.run(TakePart{whole, tree, part}), tree};
}

}  // namespace orrery::engine
