#include "detail/smooth/smoother.h"

#include "detail/check/rule_check.h"
#include "detail/clips.h"
#include "detail/math/spline.h"
#include "detail/smooth/seed.h"

namespace loomwright {
namespace {

using Rounds = std::vector<Relaxation::Settings>;

const Rounds kFirstRounds{{1, 1.2, 4, false},  {3, 1.5, 4, false}, {3, 1.5, 4, true}, {10, 1.5, 4, true},
                          {10, 1.5, 4, true},  {20, 1.2, 4, true}, {50, 1, 4, true},  {50, 1, 4, true},
                          {150, 0.7, 4, true}, {400, 0.5, 6, true}};
const Rounds kRepairRounds{{3, 1.2, 4, true}, {10, 1.5, 4, true},  {30, 1.5, 4, true},
                           {100, 1, 4, true}, {300, 0.7, 4, true}, {800, 0.5, 6, true}};
constexpr int kAttemptsPerBundle = 6;

bool breaksShape(const DetailViolation& violation) {
  return violation.rule == "collision" || violation.rule == "bendRadius" || violation.rule == "overlap";
}

/// How bad the violations are together. A bundle that can't be built outweighs a missing clip.
double severityOf(const std::vector<DetailViolation>& violations) {
  double sum = 0;
  for (const DetailViolation& violation : violations) {
    const double size =
        std::abs(violation.actual - violation.limit) / std::max(violation.actual, violation.limit);
    sum += (violation.rule == "overlap" ? 4 : (breaksShape(violation) ? 10 : 1)) * (1 + size);
  }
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

}  // namespace

Smoother::Smoother(DetailScene& scene, Workpiece& workpiece)
    : scene_(scene),
      workpiece_(workpiece),
      selected_(workpiece.bundles.size(), true),
      attempts_(selected_.size()) {
  openStubs(scene, workpiece);
  chooseSides(workpiece);
  for (Workpiece::Bundle& bundle : workpiece.bundles) {
    tasks_.emplace_back([this, &bundle] {
      seedBundle(scene_, workpiece_, bundle, bundle.points);
      effortLeft_ += 40.0 * static_cast<double>(bundle.controls.size());
    });
  }
  effortLeft_ = 100'000;
  queueRounds(kFirstRounds);
  tasks_.emplace_back([this] {
    violations_ = mendableViolations(scene_, workpiece_, selected_);
    planRepair();
  });
}

bool Smoother::advance() {
  if (relaxation_) {
    if (!relaxation_->advance()) relaxation_.reset();
  } else if (!tasks_.empty()) {
    const std::function<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    task();
  }
  return relaxation_ || !tasks_.empty();
}

void Smoother::queueRounds(const Rounds& rounds) {
  for (const Relaxation::Settings& settings : rounds) {
    tasks_.emplace_back([this, settings] {
      for (std::size_t i = 0; i < selected_.size(); ++i) {
        if (selected_[i]) respace(scene_, workpiece_.bundles[i]);
      }
      relaxation_.emplace(scene_, workpiece_, selected_, settings);
    });
  }
  tasks_.emplace_back([this] { sampleSelected(); });
}

void Smoother::sampleSelected() {
  for (std::size_t i = 0; i < selected_.size(); ++i) {
    if (!selected_[i]) continue;
    Workpiece::Bundle& bundle = workpiece_.bundles[i];
    checkPointCount(lengthOf(bundle.controls) / bundle.pitch);
    Polyline& points = bundle.points = sampleSpline(bundle.controls, bundle.pitch);
    // The spline is tangent to a connector's direction. This makes its first chord so too.
    for (const int end : {0, 1}) {
      const Workpiece::Junction& junction = workpiece_.at(bundle, end);
      Vec3& next = points[end == 0 ? 1 : points.size() - 2];
      if (!junction.direction) continue;
      next = junction.position + dot(next - junction.position, *junction.direction) * *junction.direction;
    }
    bundle.length = lengthOf(points);
    bundle.clips = planClips(scene_, workpiece_, bundle, points, {scene_.rules.maxClipHeight, 1});
  }
}

void Smoother::planRepair() {
  const DetailViolation* worst = nullptr;
  const auto urgency = [&](const DetailViolation& v) { return severityOf({v}) / (1 + attempts_[v.bundle]); };
  for (const DetailViolation& violation : violations_) {
    if (attempts_[violation.bundle] >= kAttemptsPerBundle) continue;
    if (worst == nullptr || urgency(violation) > urgency(*worst)) worst = &violation;
  }
  if (worst == nullptr || effortLeft_ <= 0) return;

  // A branch point can only move with all of its bundles. Later attempts free the next ones too.
  const int attempt = attempts_[worst->bundle]++;
  selected_.assign(selected_.size(), false);
  selected_[worst->bundle] = true;
  if (worst->otherBundle >= 0) selected_[worst->otherBundle] = true;
  for (int ring = 0; ring <= attempt % 2; ++ring) {
    const Selection inner = selected_;
    for (const Workpiece::Junction& junction : workpiece_.junctions) {
      if (std::none_of(junction.ends.begin(), junction.ends.end(),
                       [&](auto end) { return inner[end.bundle]; })) {
        continue;
      }
      for (const Workpiece::End& end : junction.ends) selected_[end.bundle] = true;
    }
  }
  for (std::size_t i = 0; i < selected_.size(); ++i) {
    // Bundles that stay put are still looked at as obstacles.
    const double controls = static_cast<double>(workpiece_.bundles[i].controls.size());
    effortLeft_ -= (selected_[i] ? 1 : 0.05) * controls * static_cast<double>(kRepairRounds.size());
  }

  Workpiece before = workpiece_;
  restart(*worst, attempt);
  Rounds rounds = kRepairRounds;
  for (Relaxation::Settings& settings : rounds) {
    // Generous bends, or reaching for a clip, may be what spoils the shape.
    if (breaksShape(*worst)) settings.bendMargin -= 0.04 * attempt;
    if (!breaksShape(*worst)) settings.clipSlack -= 0.05 * attempt;
    if (attempt == 3 && breaksShape(*worst)) settings.drawsToClips = false;
  }
  queueRounds(rounds);
  tasks_.emplace_back([this, before = std::move(before)]() mutable {
    std::vector<DetailViolation> after = mendableViolations(scene_, workpiece_, selected_);
    for (const DetailViolation& violation : violations_) {
      const bool isTouched =
          selected_[violation.bundle] || (violation.otherBundle >= 0 && selected_[violation.otherBundle]);
      if (!isTouched) after.push_back(violation);
    }
    if (severityOf(after) < severityOf(violations_)) {
      violations_ = std::move(after);
    } else {
      workpiece_ = std::move(before);
    }
    planRepair();
  });
}

void Smoother::restart(const DetailViolation& violation, int attempt) {
  Workpiece::Bundle& bundle = workpiece_.bundles[violation.bundle];
  const bool lacksClip = !breaksShape(violation) && violation.rule.find("min") != 0;
  if (violation.rule == "collision" ? attempt % 2 == 0 : lacksClip && attempt % 3 == 2) {
    effortLeft_ -= 4000;
    Polyline detour = findDetour(scene_, workpiece_, bundle, 1 + attempt / 2);
    if (!detour.empty()) return seedBundle(scene_, workpiece_, bundle, std::move(detour));
  }
  if (attempt == 0) return;
  const double reach = (1 + 0.4 * attempt) * std::max(bundle.turnRadius, 2 * bundle.diameter);
  nudge(scene_, bundle, violation.position, reach * nthDirection(scene_.grid, violation.bundle + attempt));
}

}  // namespace loomwright
