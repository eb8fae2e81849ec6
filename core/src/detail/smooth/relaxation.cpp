#include "detail/smooth/relaxation.h"

#include "detail/clips.h"
#include "detail/smooth/guided_spline.h"
#include "detail/workpiece/corners.h"
#include "harness/splice_sites.h"

namespace loomwright {
namespace {

/// The optimiser aims this far inside each rule, since a penalty always gives a little.
constexpr double kLengthMargin = 1.04;
/// A wire that turns by 110 degrees needs legs of 1.43 radii.
constexpr double kLegMargin = 1.45;
/// Outweighs the lengths of any bundles, and no rule.
constexpr double kGoalStiffness = 100;
/// Of a guide, against the other rules.
constexpr double kAnchorStiffness = 400;

}  // namespace

Relaxation::Relaxation(DetailScene& scene, Workpiece& workpiece, const Selection& selected, Settings settings)
    : scene_(scene),
      workpiece_(workpiece),
      selected_(selected),
      settings_(settings),
      stepsLeft_(settings.steps) {
  energy_.stiffness = settings.stiffness;
  energy_.stride = settings.stride * scene.cell;
  for (const Workpiece::Junction& junction : workpiece.junctions) {
    const bool isFree = workpiece.isFree(junction, selected);
    const int point = addPoint(junction.position, !isFree);
    // The tether keeps the routing's own balance between bundling and cable length.
    if (isFree) energy_.springs.push_back({{1, {point}, {1}}, junction.home, 0.25 / scene.cell});
    if (isFree && junction.goal)
      energy_.springs.push_back({{1, {point}, {1}}, *junction.goal, kGoalStiffness / scene.cell});
  }
  for (const Vec3 axis : workpiece.axes) addPoint(axis, true);
  for (std::size_t index = 0; index < selected.size(); ++index) {
    chainOf_.push_back(selected[index] ? static_cast<int>(energy_.chains.size()) : -1);
    if (selected[index]) bundleOf_.push_back(static_cast<int>(index));
    lines_.push_back(traceSpline(workpiece.bundles[index].controls, 1));
    if (selected[index]) addChain(static_cast<int>(index), settings);
  }

  for (const Workpiece::Junction& junction : workpiece.junctions) {
    const auto isStem = [&](Workpiece::End end) { return workpiece.bundles[end.bundle].axis[end.end] < 0; };
    if (std::none_of(junction.ends.begin(), junction.ends.end(), isStem)) continue;
    for (const Corner& corner : cornersAt(workpiece, junction)) {
      if (!isStraight(workpiece, corner)) corners_.push_back(corner.ends);
    }
  }

  std::vector<Stencil> couplings;
  for (const ShapeEnergy::Spring& spring : energy_.springs) couplings.push_back(spring.stencil);
  for (const Probe& probe : probes_) {
    if (probe.stencil.size == 4) couplings.push_back(probe.stencil);
  }
  system_ = BlockSystem(pinned_, couplings);
}

int Relaxation::addPoint(Vec3 position, bool isPinned) {
  points_.push_back(position);
  pinned_.push_back(isPinned);
  return static_cast<int>(points_.size()) - 1;
}

void Relaxation::addChain(int index, Settings settings) {
  const Workpiece::Bundle& bundle = workpiece_.bundles[index];
  const DetailRules& rules = scene_.rules;
  const int spans = static_cast<int>(bundle.controls.size()) - 1;
  ShapeEnergy::Chain& chain = energy_.chains.emplace_back();
  chain.points.push_back(bundle.ends[0]);
  for (int i = 1; i < spans; ++i) chain.points.push_back(addPoint(bundle.controls[i], false));
  chain.points.push_back(bundle.ends[1]);

  const int branchPoints = workpiece_.branchPointsOf(bundle);
  double least =
      branchPoints > 0 ? std::max({bundle.leastLength, bundle.splicingLength, 2 * bundle.diameter}) : 0;
  if (branchPoints == 1 && (workpiece_.at(bundle, 0).direction || workpiece_.at(bundle, 1).direction)) {
    least = std::max(least, 2 * bundle.turnRadius);
  }
  const Vec3 middle = bundle.controls[spans / 2];
  const double clipReach = bundle.diameter / 2 + rules.maxClipHeight + clipAllowance(scene_, 0);
  if (branchPoints == 2 && scene_.geometry().nearest(middle, Role::kClippable, clipReach)) {
    least = std::max(least, 2 * rules.branchToClip.least + bundle.turnRadius / 2);
  }
  least = std::max(least, kLegMargin * (bundle.legs[0] + bundle.legs[1]));
  // A pull makes its rules stiffer too, and leaves only the field and the gentle bends behind.
  chain.weight = bundle.weight * (1 + bundle.tautness);
  chain.span = std::max(lengthOf(bundle.controls) / spans, bundle.span / 100);
  chain.leastSpan = std::max(std::min(kLengthMargin * least / spans, 1.6 * chain.span), 0.6 * chain.span);
  chain.bendRadius = settings.bendMargin * bundle.turnRadius;
  // A longer bundle has a straight place for its splice anyway.
  if (settings.heedsWishes && chain.span * spans < 2 * bundle.splicingLength)
    chain.bendRadius =
        std::max(chain.bendRadius, 1.1 * kSpliceBendRadius / millimetresPer(scene_.scene.unit));
  const double sweep = std::max(1.5 * bundle.turnRadius, 0.7 * scene_.cell);
  chain.fairness = 2 * sweep * sweep / (1 + bundle.tautness);
  chain.damping = std::max(0.05, 1 / (1 + bundle.tautness));
  chain.costs.resize(chain.points.size());
  addEnds(bundle, chain);
  addProbes(bundle, chainOf_[index]);
  addAnchors(bundle, chainOf_[index]);

  if (!settings.heedsWishes) return;
  for (const Clip& clip :
       planClips(scene_, workpiece_, bundle, traceSpline(bundle.controls, 4), {true, settings.clipSlack})
           .clips) {
    if (clip.waypoint < 0)
      clipPulls_.push_back({stencilAt(chainOf_[index], clip.point / 4.0), chainOf_[index]});
  }
}

void Relaxation::addEnds(const Workpiece::Bundle& bundle, ShapeEnergy::Chain& chain) {
  for (const int end : {0, 1}) {
    const int junction = bundle.ends[end];
    const int handle = chain.points[end == 0 ? 1 : chain.points.size() - 2];
    if (const std::optional<Vec3>& direction = workpiece_.at(bundle, end).direction) {
      points_[handle] = points_[junction] + chain.span * *direction;
      pinned_[handle] = true;
    } else if (bundle.axis[end] >= 0) {
      const int axis = static_cast<int>(workpiece_.junctions.size()) + bundle.axis[end];
      pinned_[axis] = pinned_[junction];
      const Stencil kink{3, {handle, junction, axis}, {1 / chain.span, -1 / chain.span, -bundle.sides[end]}};
      const double weight = energy_.stiffness * chain.weight * std::sqrt(chain.fairness) * 4;
      energy_.springs.push_back({kink, {}, weight});
    }
  }
}

void Relaxation::addProbes(const Workpiece::Bundle& bundle, int chain) {
  const int count = 2 * (static_cast<int>(bundle.controls.size()) - 1);
  const double gap = energy_.chains[chain].span / 2;
  std::vector<std::pair<Vec3, double>> cramped;
  for (const int index : bundle.waypoints) {
    const Waypoint& waypoint = scene_.scene.waypoints[index];
    const double room = scene_.geometry().distance(*waypoint.position, Role::kSolid, 2 * bundle.standoff);
    if (!waypoint.isGrommet() && room < 2 * bundle.standoff) cramped.emplace_back(*waypoint.position, room);
  }
  for (int i = 0; i <= count; ++i) {
    // An edge between two probes is nearer to the line than to either.
    double need = settings_.standoffMargin * std::sqrt(bundle.standoff * bundle.standoff + gap * gap / 4);
    for (const int end : {0, 1}) {
      const double fromEnd = gap * (end == 0 ? i : count - i);
      const double atConnector = workpiece_.at(bundle, end).gap;
      need = std::min(need, atConnector + (atConnector < bundle.standoff ? 0.5 : 0.2) * fromEnd);
    }
    const Stencil stencil = stencilAt(chain, i / 2.0);
    // It can only curve away from a waypoint that has too little room.
    for (const auto& [place, room] : cramped)
      need = std::min(need, room + squaredLength(stencil.of(points_) - place) / (3 * bundle.turnRadius));
    probes_.push_back({stencil, chain, need});
  }
}

void Relaxation::addAnchors(const Workpiece::Bundle& bundle, int chain) {
  const ShapeEnergy::Chain& own = energy_.chains[chain];
  const int spans = static_cast<int>(own.points.size()) - 1;
  const double weight = kAnchorStiffness * std::max(energy_.stiffness, 10.0) * own.weight * own.bendRadius /
                        (own.span * own.span);
  for (const Anchor& anchor : anchorsOf(workpiece_, bundle)) {
    const Stencil stencil =
        anchor.isTangent ? splineSlope(spans, anchor.parameter) : splineStencil(spans, anchor.parameter);
    energy_.springs.push_back({placed(chain, stencil), anchor.target, weight});
  }
}

Stencil Relaxation::stencilAt(int chain, double parameter) const {
  return placed(chain, splineStencil(static_cast<int>(energy_.chains[chain].points.size()) - 1, parameter));
}

Stencil Relaxation::placed(int chain, Stencil stencil) const {
  const std::vector<int>& points = energy_.chains[chain].points;
  for (int i = 0; i < stencil.size; ++i) stencil.points[i] = points[stencil.points[i]];
  return stencil;
}

bool Relaxation::advance() {
  energy_.start = points_;
  energy_.walls.clear();
  for (int index = 0; index < static_cast<int>(energy_.chains.size()); ++index) {
    ShapeEnergy::Chain& chain = energy_.chains[index];
    const Workpiece::Bundle& bundle = workpiece_.bundles[bundleOf_[index]];
    const double slack = 1 / (1 + bundle.tautness);
    for (std::size_t i = 0; i < chain.points.size(); ++i) {
      const DetailScene::Cost cost = scene_.costAt(points_[chain.points[i]], bundle.classes);
      chain.costs[i] = {slack * (cost.value + bundle.tautness), slack * cost.slope};
    }
    faceLanes(index);
    if (settings_.heedsWishes) faceDuctExits(index);
  }
  faceSolids();
  faceBundles();
  faceCorners();
  faceClips();
  facePlane();
  faceClasses();
  faceKeepIns();
  descend();
  stopAtSolids();
  writeBack();
  return --stepsLeft_ > 0;
}

void Relaxation::descend() {
  std::vector<Vec3> step(points_.size());
  std::vector<Vec3> trial(points_.size());
  for (int newton = 0; newton < 4; ++newton) {
    system_.clear();
    const double before = energy_.evaluate(points_, &system_);
    system_.solve(step);
    double share = 1;
    for (;; share *= 0.4) {
      if (share < 1e-3) return;
      for (std::size_t i = 0; i < points_.size(); ++i) trial[i] = points_[i] + share * step[i];
      if (energy_.evaluate(trial, nullptr) < before) break;
    }
    points_.swap(trial);
    if (share == 1) return;
  }
}

void Relaxation::writeBack() {
  const std::size_t junctions = workpiece_.junctions.size();
  for (std::size_t i = 0; i < junctions; ++i) {
    Workpiece::Junction& junction = workpiece_.junctions[i];
    if (pinned_[i]) continue;
    Polyline& trail = junction.trail;
    const Vec3 last = trail.empty() ? junction.home : trail.back();
    if (scene_.geometry().blocks(last, points_[i], 0)) trail.push_back(junction.position);
    junction.position = points_[i];
  }
  for (std::size_t i = 0; i < workpiece_.axes.size(); ++i) {
    workpiece_.axes[i] = unitOr(points_[junctions + i], workpiece_.axes[i]);
  }
  for (std::size_t index = 0; index < chainOf_.size(); ++index) {
    if (chainOf_[index] < 0) continue;
    Polyline& controls = workpiece_.bundles[index].controls;
    const std::vector<int>& points = energy_.chains[chainOf_[index]].points;
    for (std::size_t i = 0; i < points.size(); ++i) controls[i] = points_[points[i]];
    lines_[index] = traceSpline(controls, 1);
  }
}

}  // namespace loomwright
