#include "detail/smooth/repair.h"

#include "detail/check/clip_check.h"
#include "detail/check/rule_check.h"
#include "detail/smooth/seed.h"
#include "detail/workpiece/corners.h"

namespace loomwright {
namespace {

const Rounds kRepairRounds{{3, 1.2, 4, true}, {10, 1.5, 4, true},  {30, 1.5, 4, true},
                           {100, 1, 4, true}, {300, 0.7, 4, true}, {800, 0.5, 6, true}};
/// The severity that doubling the length of a patch's cables counts as.
constexpr double kSeverityOfStretch = 15;
constexpr double kEffortOfDetour = 4000;

bool isAboutClips(const DetailViolation& violation) {
  return violation.rule.find("lip") != std::string::npos;
}

bool breaksShape(const DetailViolation& violation) {
  return !isAboutClips(violation) && !violation.rule.starts_with("min");
}

double severityOf(const std::vector<DetailViolation>& violations) {
  double sum = 0;
  for (const DetailViolation& violation : violations) sum += severityOf(violation);
  return sum;
}

/// Directions that are spread evenly however many are taken, and lie in a flat scene's plane.
Vec3 nthDirection(const GridLayout& grid, int n) {
  const double z = 2 * std::fmod(0.5 + n * 0.7548776662, 1.0) - 1;
  const double x = 2 * std::fmod(0.1 + n * 0.5698402910, 1.0) - 1;
  Vec3 direction{x, (n % 2 == 0 ? 1 : -1) * (1 - std::abs(x)), z};
  for (int axis = 0; axis < 3; ++axis) {
    if (grid.size[axis] == 1) direction[axis] = 0;
  }
  return unitOr(direction, {1, 0, 0});
}

Rounds roundsFor(const DetailViolation& violation, int attempt) {
  Rounds rounds = kRepairRounds;
  for (Relaxation::Settings& settings : rounds) {
    // Generous bends, or reaching for a clip, may be what spoils the shape.
    if (breaksShape(violation)) settings.bendMargin -= 0.04 * attempt;
    if (violation.rule == "collision" && attempt % 2 == 1) settings.standoffMargin += 0.03 * (attempt + 1);
    if (!breaksShape(violation)) settings.clipSlack -= 0.05 * attempt;
    if (attempt == 3 && breaksShape(violation)) settings.heedsWishes = false;
  }
  return rounds;
}

/// Draws a branch point along its bundle, towards a first support that is too far from it.
void drawToSupport(const DetailScene& scene, Workpiece& workpiece, const Workpiece::Bundle& bundle,
                   int attempt) {
  const std::vector<double> along = distancesAlong(bundle.points);
  const std::vector<Workpiece::Support>& supports = bundle.supports;
  const double greatest = scene.rules.branchToClip.greatest;
  for (const int end : {0, 1}) {
    const double gap =
        end == 0 ? along[supports[1].first] : along.back() - along[supports[supports.size() - 2].last];
    if (gap <= greatest ||
        supports[end == 0 ? 0 : supports.size() - 1].kind != Workpiece::Support::Kind::kBranchPoint)
      continue;
    const double way = gap - (1 - 0.1 * attempt) * greatest;
    const auto point = std::lower_bound(along.begin(), along.end() - 1, end == 0 ? way : along.back() - way);
    workpiece.junctions[bundle.ends[end]].goal = bundle.points[point - along.begin()];
  }
}

/// A branch point next to a guide can't back away to give a branch room to turn. Says whether the bundle has
/// such a one near the place, and now leaves it as the stem of a T.
bool leaveAsStem(const DetailScene& scene, Patch& patch, int index, Vec3 place) {
  Workpiece::Bundle& bundle = patch.piece.bundles[index];
  for (const int end : {0, 1}) {
    const Workpiece::Junction& junction = patch.piece.at(bundle, end);
    const auto isGuidedBeside = [&](Workpiece::End other) {
      const Workpiece::Bundle& beside = patch.piece.bundles[other.bundle];
      return other.bundle != index && !beside.guides.empty() && beside.axis[other.end] == bundle.axis[end] &&
             beside.sides[other.end] == bundle.sides[end];
    };
    if (bundle.axis[end] < 0 || length(junction.position - place) > 4 * bundle.turnRadius ||
        std::none_of(junction.ends.begin(), junction.ends.end(), isGuidedBeside))
      continue;
    makeStem(scene, patch.piece, {index, end});
    seedBundle(scene, patch.piece, bundle, lineAlongRoute(scene, patch.piece, bundle));
    return true;
  }
  return false;
}

}  // namespace

bool isWorthRepair(const DetailViolation& violation, int attempt) {
  return attempt < (isAboutClips(violation) ? 3 : 6);
}

double severityOf(const DetailViolation& violation) {
  if (violation.rule == "collision" && violation.actual == 0) return 200;
  const double size =
      std::abs(violation.actual - violation.limit) / std::max(violation.actual, violation.limit);
  return (violation.rule == "overlap" ? 4
                                      : (breaksShape(violation) ? 10 : (isAboutClips(violation) ? 1 : 4))) *
         (1 + size);
}

Repair::Repair(DetailScene& scene, Patch patch, const DetailViolation& violation, int attempt)
    : scene_(scene),
      shaping_(scene, std::move(patch), roundsFor(violation, attempt), true),
      violation_(violation),
      attempt_(attempt) {}

bool Repair::advance() {
  if (!std::exchange(hasStarted_, true)) {
    restart();
    return true;
  }
  if (shaping_.advance()) return true;
  judge();
  return false;
}

double Repair::chosenLength() {
  double total = 0;
  for (std::size_t i = 0; i < patch().selected.size(); ++i) {
    const Workpiece::Bundle& bundle = patch().piece.bundles[i];
    if (patch().selected[i]) total += bundle.length * bundle.weight * bundle.weight;
  }
  return total;
}

std::size_t Repair::countClipGaps() {
  std::vector<DetailViolation> gaps;
  for (int index = 0; index < static_cast<int>(patch().selected.size()); ++index) {
    if (patch().selected[index]) addClipViolations(scene_, patch().piece, index, false, gaps);
  }
  return gaps.size();
}

void Repair::restart() {
  Patch& patch = shaping_.patch();
  violations_ = mendableViolations(scene_, patch.piece, patch.selected);
  lengthBefore_ = chosenLength();
  if (violation_.rule == "branchToClip") clipGapsBefore_ = countClipGaps();
  for (std::size_t i = 0; i < patch.selected.size(); ++i) {
    // Bundles that stay put are still looked at as obstacles.
    effort_ += (patch.selected[i] ? 1 : 0.1) *
               static_cast<double>(patch.piece.bundles[i].controls.size() * kRepairRounds.size());
  }
  Workpiece::Bundle& bundle = patch.piece.bundles[patch.ownIndex(violation_.bundle)];
  if (violation_.rule == "collision" && attempt_ % 2 == 0) {
    effort_ += kEffortOfDetour;
    Polyline detour = findDetour(scene_, patch.piece, bundle, violation_.position, 1 + attempt_ / 2);
    if (!detour.empty()) return seedBundle(scene_, patch.piece, bundle, std::move(detour));
  }
  if (violation_.rule == "branchToClip" && attempt_ > 0) drawToSupport(scene_, patch.piece, bundle, attempt_);
  if (violation_.rule == "bendRadius" && attempt_ >= 3 &&
      leaveAsStem(scene_, patch, patch.ownIndex(violation_.bundle), violation_.position))
    return;
  if (attempt_ == 0 || isAboutClips(violation_) || violation_.rule == "maxLength") return;
  const double reach = (1 + 0.4 * attempt_) * std::max(bundle.turnRadius, 2 * bundle.diameter);
  nudge(scene_, patch.piece, bundle, violation_.position,
        reach * nthDirection(scene_.grid, violation_.bundle + attempt_));
}

void Repair::judge() {
  std::vector<DetailViolation> after = mendableViolations(scene_, patch().piece, patch().selected);
  const double stretch = std::log2(std::max(1.0, chosenLength() / lengthBefore_));
  helps_ = severityOf(after) + kSeverityOfStretch * stretch < severityOf(violations_);
  // A gap that has grown too long to be mended is no gain.
  if (helps_ && violation_.rule == "branchToClip") helps_ = countClipGaps() <= clipGapsBefore_;
  if (helps_) violations_ = std::move(after);
  for (DetailViolation& violation : violations_) {
    violation.bundle = patch().wholeIndex(violation.bundle);
    if (violation.otherBundle >= 0) violation.otherBundle = patch().wholeIndex(violation.otherBundle);
  }
}

}  // namespace loomwright
