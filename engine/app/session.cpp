#include "engine/app/session.hpp"

#include <algorithm>

#include "engine/scene/viewpoints.hpp"

namespace orrery {
namespace {

constexpr std::size_t longestHistory = 200;

std::shared_ptr<const Scene> emptyScene(const Style& style) {
    Progress unwatched;
    const Recipe recipe{.style = {.theme = style.theme}};
    return std::make_shared<const Scene>(
        buildScene(recipe, std::make_shared<const Dataset>("", Document()), unwatched));
}

bool isOneOf(const Measure& measure, std::initializer_list<Measure::Kind> kinds) {
    return std::ranges::find(kinds, measure.kind) != kinds.end();
}

/// Drops whatever follows values that the next graph or layout may not have.
void forgetMeasures(Recipe& recipe, std::initializer_list<Measure::Kind> kinds) {
    for (Measure* measure : {&recipe.style.colorBy, &recipe.style.sizeBy})
        if (isOneOf(*measure, kinds)) *measure = {};
    if (recipe.hiding.filter && isOneOf(recipe.hiding.filter->measure, kinds)) recipe.hiding.filter.reset();
}

bool canMorph(const Scene& from, const Scene& to) {
    const bool bothHyperbolic =
        from.subject->look == Look::Hyperbolic && to.subject->look == Look::Hyperbolic;
    return from.pose->drawing != to.pose->drawing && !bothHyperbolic && !from.pose->detail.cells().empty() &&
           !to.pose->detail.cells().empty();
}

}  // namespace

Session::Session(const Style& style, std::function<void()> wake)
    : figure_(emptyScene(style)), workshop_(std::move(wake)) {
    view_.recipe = scene().recipe;
}

bool Session::update(double seconds, double aspect) {
    // A view that the user has not moved stays framed when the window changes shape.
    if (std::exchange(aspect_, aspect) != aspect && framesWhole_ && !isMoving() &&
        scene().subject->look != Look::Hyperbolic) {
        view_.camera = wholeView(scene(), view_.camera, aspect_);
        changed_ = true;
    }
    changed_ = changed_ || figure_.earlier() || flight_;
    if (figure_.earlier()) figure_.setProgress(eased((morphElapsed_ += seconds) / morphSeconds()));
    if (flight_) {
        view_.camera = flight_->at(flightElapsed_ += seconds);
        if (flightElapsed_ >= flight_->seconds()) flight_.reset();
    }
    advanceSplits();
    try {
        while (auto next = workshop_.advance(view_.recipe, figure_.sharedScene())) adopt(std::move(next));
    } catch (const std::exception&) {
        error = describeCurrentException();
        cancelJob();
    }

    const bool morphingIntoBall = figure_.earlier() && scene().subject->look == Look::Hyperbolic;
    if (pendingGoal_ && view_.recipe == scene().recipe && !morphingIntoBall) {
        const NodeId goal = *pendingGoal_;
        flyTo(goal == noNode ? wholeView(scene(), view_.camera, aspect_)
                             : nodeView(scene(), goal, view_.camera, aspect_));
        framesWhole_ = goal == noNode;
    }
    return std::exchange(changed_, false);
}

double Session::morphSeconds() const {
    // A long run is played faster, so that it ends within about half a minute.
    const auto& trace = scene().subject->trace;
    return playsSplits_ && trace ? std::min(30.0 / static_cast<double>(trace->size()), 1.0) : 0.7;
}

void Session::showSplit(std::optional<std::uint32_t> step, bool play) {
    recipe().splitStep = step;
    recipe().compaction.reset();
    forgetMeasures(recipe(), {Measure::Kind::Bends, Measure::Kind::Length});
    playsSplits_ = play;
}

void Session::advanceSplits() {
    std::optional<std::uint32_t>& step = view_.recipe.splitStep;
    playsSplits_ = playsSplits_ && step;
    if (!playsSplits_ || !step || view_.recipe != scene().recipe || figure_.earlier()) return;
    playsSplits_ = *step + 1 < scene().subject->trace->size();
    if (playsSplits_) ++*step;
}

void Session::adopt(std::shared_ptr<const Scene> next) {
    const std::shared_ptr<const Scene> earlier = figure_.sharedScene();
    changed_ = true;
    if (next->subject->dataset != earlier->subject->dataset) {
        figure_ = Figure(next);
        setCamera(openingView(*next, aspect_));
        framesWhole_ = true;
        past_.clear();
        future_.clear();
        if (const NodeId focus = next->subject->arrangement->focus;
            focus != noNode && next->recipe.layout.focus)
            visit(focus);
        return;
    }
    const Similarity carry = next->subject == earlier->subject ? Similarity() : reframe(*next);
    if (canMorph(*earlier, *next)) {
        figure_ = Figure(std::move(next), earlier, carry);
        morphElapsed_ = 0;
    } else if (next->pose == earlier->pose) {
        figure_.restyle(std::move(next));
    } else {
        figure_ = Figure(std::move(next));
    }
}

/// Layouts differ in size by orders of magnitude. So the camera jumps to the new one, and the old one is
/// scaled and shifted so that it looks as it did.
Similarity Session::reframe(const Scene& next) {
    const Camera before = view_.camera;
    const bool sameLook =
        next.subject->look == scene().subject->look && next.pose->coneAxis == scene().pose->coneAxis;
    const bool hyperbolic = next.subject->look == Look::Hyperbolic;
    if (hyperbolic && sameLook && next.recipe.layout.root == scene().recipe.layout.root) return {};

    const NodeId selection = next.recipe.selection;
    const bool follows = selection != noNode && !framesWhole_ && next.pose->shows(selection);
    Camera goal = sameLook ? wholeView(next, before, aspect_) : openingView(next, aspect_);
    if (follows && !hyperbolic) goal = nodeView(next, selection, goal, aspect_);
    if (hyperbolic) goal.vantage = {next.subject->focus};
    view_.camera = goal;
    view_.camera.yaw = before.yaw;
    view_.camera.pitch = before.pitch;
    flight_.emplace(view_.camera, goal);
    flightElapsed_ = 0;
    if (hyperbolic) pendingGoal_ = follows ? selection : noNode;
    framesWhole_ = !follows;
    past_.clear();
    future_.clear();
    const double scale = goal.distance / before.distance;
    return {scale, goal.target - scale * before.target};
}

void Session::cancelJob() {
    view_.recipe = scene().recipe;
    pendingGoal_.reset();
    playsSplits_ = false;
}

void Session::open(Recipe recipe) {
    // Opening the same path again reads it again.
    recipe.source.reading = std::max(view_.recipe.source.reading, scene().recipe.source.reading) + 1;
    view_.recipe = std::move(recipe);
    pendingGoal_.reset();
}

void Session::open(const std::string& path) {
    Recipe recipe{.source = {path}, .style = scene().style()};
    forgetMeasures(recipe, {Measure::Kind::Attribute, Measure::Kind::Bends, Measure::Kind::Length});
    open(std::move(recipe));
}

void Session::setLayout(LayoutRequest request) {
    Recipe& wanted = recipe();
    if (request.layout != wanted.layout.layout)
        forgetMeasures(wanted, {Measure::Kind::Bends, Measure::Kind::Length});
    if (request.root != wanted.layout.root) wanted.hiding.folded.clear();
    wanted.layout = std::move(request);
    wanted.turn = {};
    wanted.compaction.reset();
    wanted.splitStep.reset();
}

void Session::select(NodeId node) {
    recipe().selection = node;
    recipe().pathStart = noNode;
    if (turnsOnSelect && node != noNode) turnToFront(node);
}

void Session::lightPathTo(NodeId node) {
    Recipe& wanted = recipe();
    if (wanted.pathStart == noNode) wanted.pathStart = wanted.selection;
    if (wanted.pathStart == node) wanted.pathStart = noNode;
    wanted.selection = node;
}

void Session::toggleFold(NodeId node) {
    std::set<NodeId>& folded = recipe().hiding.folded;
    if (folded.erase(node) == 0 && scene().tree().size[node] > 1) folded.insert(node);
}

void Session::foldAtDepth(std::uint32_t depth) {
    const Hierarchy& tree = scene().tree();
    std::set<NodeId>& folded = recipe().hiding.folded;
    folded.clear();
    for (const NodeId node :
         std::ranges::equal_range(tree.order, depth, {}, [&](NodeId each) { return tree.depth[each]; }))
        if (tree.size[node] > 1) folded.insert(folded.end(), node);
}

void Session::turnToFront(NodeId node) {
    // A little to one side, or the path would be seen end on and its nodes would hide one another.
    const Camera& eye = flight_ ? flight_->goal() : view_.camera;
    const glm::dvec3 aside = scene().pose->coneAxis.x == 0 ? eye.right() : eye.up();
    if (scene().subject->look == Look::Cones) recipe().turn = {node, 0.35 * aside - eye.forward()};
}

void Session::reveal(NodeId node) {
    Hiding& hiding = recipe().hiding;
    if (hiding.vicinity) hiding.vicinity->centre = node;
    if (scene().pose->shows(node)) return;
    if (scene().pose->shownAs(node) == noNode && !hiding.vicinity) hiding.filter.reset();
    for (const NodeId above : scene().tree().pathTo(node))
        if (above != node) hiding.folded.erase(above);
}

void Session::visit(NodeId node) {
    if (isOpening()) return;
    remember();
    reveal(node);
    select(node);
    pendingGoal_ = node;
}

void Session::frameAll() {
    remember();
    pendingGoal_ = noNode;
}

void Session::setCamera(const Camera& camera) {
    view_.camera = camera;
    flight_.reset();
    pendingGoal_.reset();
    changed_ = true;
    framesWhole_ = false;
}

void Session::flyTo(const Camera& goal) {
    const H3Tree h3 = scene().subject->h3();
    flight_.emplace(view_.camera, goal, scene().subject->look == Look::Hyperbolic ? &h3 : nullptr);
    flightElapsed_ = 0;
    pendingGoal_.reset();
}

void Session::remember() {
    const Camera& camera = flight_ ? flight_->goal() : view_.camera;
    if (past_.empty() || past_.back().camera != camera) past_.push_back({camera, scene().recipe.selection});
    if (past_.size() > longestHistory) past_.erase(past_.begin());
    future_.clear();
}

void Session::travel(std::vector<Stop>& from, std::vector<Stop>& to) {
    if (from.empty()) return;
    to.push_back({flight_ ? flight_->goal() : view_.camera, scene().recipe.selection});
    recipe().selection = from.back().selection;
    flyTo(from.back().camera);
    framesWhole_ = false;
    from.pop_back();
}

}  // namespace orrery
