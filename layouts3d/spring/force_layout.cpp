#include "layouts3d/spring/force_layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/spring/common/axes.hpp"
#include "layouts3d/spring/common/ties.hpp"
#include "layouts3d/spring/communities/community_layout.hpp"
#include "layouts3d/spring/communities/community_solver.hpp"
#include "layouts3d/spring/electrical/spring.hpp"
#include "layouts3d/spring/finish/gathering_aside.hpp"
#include "layouts3d/spring/finish/grouping.hpp"
#include "layouts3d/spring/finish/overlaps.hpp"

namespace orrery::force {
namespace {

/// So many of the largest shapes are laid out in step with each other. The rest are finished first, one by
/// one, which bounds the memory.
constexpr std::size_t mostLiveShapes = 12;
/// Equal components up to this size are laid out once.
constexpr std::size_t mostNodesInSharedShape = 16;

/// A connected network, which one or more components have.
struct Shape {
    Network network;
    std::uint32_t firstPart = 0;
    bool hasCommunities = false;
    Figure figure;
    std::unique_ptr<Solver> solver;  ///< While it is live.
    double share = 0;
    /// The upright turn when last looked at. Following it along, watched or not, keeps the end from flipping
    /// over.
    glm::quat bearing = noTurn;
    glm::quat shownTurn = noTurn;
};

const Clusters& clustersOf(const Graph& graph, const ForceOptions& options) {
    return options.clusters ? *options.clusters : graph.clusters;
}

Network adjustedNetwork(const Graph& graph, const ForceOptions& options, const Grouping& grouping,
                        bool hasCommunities) {
    std::vector<Tie> ties = tiesOf(graph, options.weighted);
    grouping.adjust(ties);
    if (hasCommunities) Grouping(clustersOf(graph, options), 1).connectClusters(ties);
    return networkOf(graph.nodeCount(), ties);
}

/// How far a picture moves from the last one towards the layout's true state. The lag, which hides the leaps
/// between levels and the noise of single steps, runs out towards the end.
float catchUp(double lastShare, double share, double lag) {
    const double passed = share - lastShare;
    return static_cast<float>(passed / (passed + lag * (1 - share) + 1e-12));
}

class ForceLayout {
public:
    /// `memberships` may be empty. `method` lays out the components that lie within one community.
    ForceLayout(const Graph& graph, Method method, std::span<const CommunityMembership> memberships,
                const ForceOptions& options, Progress& progress)
        : method_(method),
          memberships_(memberships),
          placement_(options.components),
          nodeCount_(graph.nodeCount()),
          spectator_(progress.spectator()),
          pulse_(progress),
          setting_{options.dimensions, options.seed, pulse_},
          grouping_(clustersOf(graph, options), options.clustering),
          parts_(adjustedNetwork(graph, options, grouping_, !memberships.empty())) {
        findShapes();
    }

    Drawing run() {
        std::size_t liveCount = 0;
        while (liveCount < std::min(shapes_.size(), mostLiveShapes) && shapes_[liveCount].network.size() > 2)
            ++liveCount;
        const std::span live = std::span(shapes_).first(liveCount);
        parallelChunks(
            static_cast<std::uint32_t>(liveCount), static_cast<std::uint32_t>(shapes_.size()),
            [&](std::uint32_t from, std::uint32_t to) {
                for (Shape& shape : std::span(shapes_).subspan(from, to - from))
                    finish(shape, settled(shape));
            },
            4);
        solveInStep(live);
        for (Shape& shape : live) {
            Points points = std::exchange(shape.solver, nullptr)->points();
            finish(shape, std::move(points));
        }
        return gathered();
    }

private:
    void findShapes() {
        largestFirst_.resize(parts_.size());
        std::iota(largestFirst_.begin(), largestFirst_.end(), 0U);
        std::ranges::sort(largestFirst_, {}, [&](std::uint32_t part) {
            return std::pair(nodeCount_ - parts_.members(part).size(), part);
        });
        std::map<Network, std::size_t> known;
        std::size_t links = 0;
        std::size_t linkedNodes = 0;
        for (const std::uint32_t part : largestFirst_) {
            if (shapeOfRank_.size() % 1024 == 0) pulse_.beat();
            Network network = parts_.network(part);
            links += network.items.size();
            linkedNodes += network.items.empty() ? 0 : network.size();
            const bool divided = hasCommunities(part);
            const bool shared =
                network.size() <= (grouping_.isActive() || divided ? 1 : mostNodesInSharedShape);
            shapeOfRank_.push_back(shared ? known.try_emplace(network, shapes_.size()).first->second
                                          : shapes_.size());
            if (shapeOfRank_.back() == shapes_.size()) shapes_.push_back({std::move(network), part, divided});
        }
        if (links > 0) meanDegree_ = static_cast<float>(links) / static_cast<float>(linkedNodes);
    }

    bool hasCommunities(std::uint32_t part) const {
        const auto members = parts_.members(part);
        return !memberships_.empty() && std::ranges::any_of(members, [&](std::uint32_t node) {
            return memberships_[node].community != memberships_[members.front()].community;
        });
    }

    std::unique_ptr<Solver> start(const Shape& shape) const {
        if (!shape.hasCommunities) return method_(shape.network, setting_);
        std::vector<CommunityMembership> own;
        for (const std::uint32_t node : parts_.members(shape.firstPart)) own.push_back(memberships_[node]);
        return startCommunities(shape.network, own, setting_);
    }

    Points settled(const Shape& shape) const {
        if (shape.network.size() == 1) return {{0, 0, 0}};
        if (shape.network.size() == 2) return {{0, 0, 0}, {1, 0, 0}};
        const auto solver = start(shape);
        while (solver->step() < 1) pulse_.beat();
        return solver->points();
    }

    void solveInStep(std::span<Shape> live) {
        if (live.empty()) return;
        for (Shape& shape : live) shape.solver = start(shape);
        for (double share = 0; share < 1;) {
            advance(*std::ranges::min_element(live, {}, &Shape::share));
            share = std::ranges::min_element(live, {}, &Shape::share)->share;
            pulse_.advanceTo(share);
            if (spectator_ && spectator_->wants(share)) show(live, share);
        }
    }

    void advance(Shape& shape) const {
        const double bearings = shape.network.size() > 50'000 ? 4 : 16;
        const double before = std::exchange(shape.share, shape.solver->step());
        if (std::floor(bearings * shape.share) > std::floor(bearings * before))
            shape.bearing = uprightTurn(shape, shape.solver->points());
    }

    /// Communities are laid out facing the front.
    glm::quat uprightTurn(const Shape& shape, const Points& points) const {
        return shape.hasCommunities ? noTurn : principalTurn(points, setting_.dimensions, shape.bearing);
    }

    Figure roughFigure(const Shape& shape, Points points) const {
        Figure figure = sizedFigure(shape.network, std::move(points), meanDegree_, setting_);
        grouping_.separate(figure, parts_.members(shape.firstPart), setting_);
        if (shape.hasCommunities) spreadForFrontView(figure, setting_);
        return figure;
    }

    void finish(Shape& shape, Points points) const {
        shape.figure = roughFigure(shape, std::move(points));
        turn(shape.figure.points, uprightTurn(shape, shape.figure.points), setting_.dimensions);
        separateSpheres(shape.figure, setting_);
    }

    void show(std::span<Shape> live, double share) {
        const bool isFirst = shown_.empty();
        for (Shape& shape : live) {
            shape.figure = roughFigure(shape, shape.solver->points());
            const glm::quat upright = uprightTurn(shape, shape.figure.points);
            shape.shownTurn =
                glm::slerp(shape.shownTurn, upright, isFirst ? 1 : catchUp(shownShare_, share, 0.25));
            turn(shape.figure.points, glm::normalize(shape.shownTurn), setting_.dimensions);
        }
        Drawing drawing = gathered();
        const double step = catchUp(shownShare_, share, 0.06);
        for (const NodeId node : shown_.ids())
            drawing.positions[node] = glm::mix(shown_[node], drawing.positions[node], step);
        shown_ = drawing.positions;
        shownShare_ = share;
        spectator_->show(std::move(drawing), share);
    }

    std::vector<glm::dvec3> centresOfParts(std::span<const Bulk> bulks) const {
        if (placement_ == ComponentPlacement::Around) return gatherBulks(bulks, setting_.dimensions);
        std::vector<const Figure*> figures;
        figures.reserve(shapeOfRank_.size());
        for (const std::size_t shape : shapeOfRank_) figures.push_back(&shapes_[shape].figure);
        return gatherAside(bulks, figures, setting_.dimensions);
    }

    Drawing gathered() const {
        std::vector<Bulk> ofShape;
        ofShape.reserve(shapes_.size());
        for (const Shape& shape : shapes_) ofShape.push_back(bulkOf(shape.figure));
        std::vector<Bulk> bulks;
        bulks.reserve(shapeOfRank_.size());
        for (const std::size_t shape : shapeOfRank_) bulks.push_back(ofShape[shape]);
        const auto centres = centresOfParts(bulks);

        Drawing drawing;
        drawing.positions.resize(nodeCount_);
        drawing.radii.resize(nodeCount_);
        for (std::size_t rank = 0; rank < bulks.size(); ++rank) {
            const Figure& figure = shapes_[shapeOfRank_[rank]].figure;
            const auto members = parts_.members(largestFirst_[rank]);
            for (std::size_t at = 0; at < members.size(); ++at) {
                glm::dvec3& position = drawing.positions[NodeId{members[at]}];
                position = glm::dvec3(figure.points[at]) - bulks[rank].centre + centres[rank];
                if (setting_.dimensions == 2) position.z = 0;
                drawing.radii[NodeId{members[at]}] = figure.radii[at];
            }
        }
        return drawing;
    }

    Method method_;
    std::span<const CommunityMembership> memberships_;
    ComponentPlacement placement_;
    std::uint32_t nodeCount_;
    Spectator* spectator_;
    Pulse pulse_;
    Setting setting_;
    Grouping grouping_;
    Parts parts_;
    std::vector<std::uint32_t> largestFirst_;
    std::vector<std::size_t> shapeOfRank_;
    std::vector<Shape> shapes_;  ///< Largest first.
    float meanDegree_ = 0;       ///< Of the nodes that have edges.
    NodeVector<glm::dvec3> shown_;
    double shownShare_ = 0;
};

}  // namespace

Drawing layOutByForces(const Graph& graph, Method method, const ForceOptions& options, Progress& progress) {
    return ForceLayout(graph, method, {}, options, progress).run();
}

Drawing layOutCommunities(const Graph& graph, std::span<const CommunityMembership> memberships,
                          const ForceOptions& options, Progress& progress) {
    return ForceLayout(graph, startSpring, memberships, options, progress).run();
}

}  // namespace orrery::force
