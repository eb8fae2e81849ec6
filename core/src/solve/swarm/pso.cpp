// Particle swarm optimisation over Steiner points: the rival that the paper's appendix describes.

#include <cmath>

#include "solve/methods.h"
#include "solve/swarm/steiner_harness.h"
#include "support/random.h"

namespace loomwright {
namespace {

constexpr double kTopSpeed = 0.2;  ///< Of a coordinate's range, in one generation.
constexpr int kPatternInterval = 10;
constexpr int kFirstPatternStep = 4;  ///< In cells.

/// The number of Steiner points, and then three coordinates, in cells, for each of the 2|K| - 2 that there
/// can be.
using Encoding = std::vector<double>;

struct Trial {
  Encoding position;
  Routing routing{};
  double cost = std::numeric_limits<double>::infinity();
};

struct Particle {
  Encoding position;
  Encoding velocity;
  Encoding bestPosition{};
  double bestCost = std::numeric_limits<double>::infinity();
};

/// An iteration is a generation.
class PsoRun final : public Run {
 public:
  PsoRun(const Problem& problem, const Options& options, double bundleWeight)
      : problem_(problem),
        layout_(problem.grid()->layout()),
        options_(options.pso),
        generations_(std::min(options.pso.generations, options.iterations)),
        bundleWeight_(bundleWeight),
        random_(options.seed),
        mostPoints_(std::max(0, 2 * static_cast<int>(problem.cables().size()) - 2)) {
    for (int i = 0; i < options_.particles; ++i) particles_.push_back(newParticle());
    queueParticles();
  }

  void step(const Turn& turn) override {
    const std::size_t batch = std::clamp(200'000 / problem_.graph().nodeCount(), 2, 64);
    const std::size_t first = evaluated_;
    evaluated_ = std::min(first + batch, trials_.size());
    turn.threads.forEach(static_cast<int>(evaluated_ - first), [&](int i) {
      if (!turn.deadline.passed()) evaluate(trials_[first + i]);
    });
    for (std::size_t i = first; i < evaluated_; ++i) {
      if (!improves(trials_[i].cost, best_.cost)) continue;
      best_ = trials_[i];
      patternImproved_ = true;
      report_.finds.push_back({best_.routing, true});
    }
    if (evaluated_ < trials_.size()) return;
    if (patternStep_ == 0) endGeneration();
    if (patternStep_ > 0 && queuePatternMoves()) return;
    if (report_.iterations < generations_) return fly();
    report_.stopped = StopReason::kIterations;
    if (!best_.routing.empty()) report_.finds.push_back({best_.routing});
  }

 private:
  double rangeOf(std::size_t dimension) const {
    return dimension == 0 ? mostPoints_ : layout_.size[(dimension - 1) % 3] - 1;
  }

  // Points start near the cables' shortest paths: anywhere in the grid, most would be of no use.
  Particle newParticle() {
    Particle particle{{mostPoints_ * random_.unit()}, {}};
    for (int point = 0; point < mostPoints_; ++point) {
      const Path& path = problem_.shortestPaths()[random_.below(problem_.cables().size())];
      for (const int coordinate : problem_.grid()->places().nearestCell(path[random_.below(path.size())])) {
        const double range = rangeOf(particle.position.size());
        particle.position.push_back(
            std::clamp(coordinate + 0.1 * range * (2 * random_.unit() - 1), 0.0, range));
      }
    }
    for (std::size_t d = 0; d < particle.position.size(); ++d) {
      particle.velocity.push_back(kTopSpeed * rangeOf(d) * (random_.unit() - 0.5));
    }
    return particle;
  }

  void evaluate(Trial& trial) const {
    std::vector<Node> points;
    for (int point = 0; point < std::lround(trial.position[0]); ++point) {
      const auto coordinate = [&](int axis) {
        return static_cast<int>(std::lround(trial.position[1 + 3 * point + axis]));
      };
      const Node node = layout_.index({coordinate(0), coordinate(1), coordinate(2)});
      if (problem_.grid()->nodeCost(node) > 0) points.push_back(node);
    }
    trial.routing = steinerHarness(problem_, points);
    trial.cost = costsOf(problem_.graph(), problem_.cables(), trial.routing).at(bundleWeight_);
  }

  void queueParticles() {
    trials_.clear();
    evaluated_ = 0;
    for (const Particle& particle : particles_) trials_.push_back({particle.position});
  }

  void endGeneration() {
    for (std::size_t i = 0; i < particles_.size(); ++i) {
      if (trials_[i].cost >= particles_[i].bestCost) continue;
      particles_[i].bestCost = trials_[i].cost;
      particles_[i].bestPosition = trials_[i].position;
    }
    ++report_.iterations;
    const bool isDue = report_.iterations % kPatternInterval == 0 || report_.iterations == generations_;
    if (!options_.patternSearch || !isDue || best_.cost == searchedCost_) return;
    patternStep_ = kFirstPatternStep;
    patternPoint_ = 0;
    patternImproved_ = false;
  }

  /// Queues the moves of the best particle's next point along each axis. The step halves after a pass with no
  /// gain.
  bool queuePatternMoves() {
    if (best_.position.empty()) return false;
    while (patternStep_ > 0 && patternPoint_ >= std::lround(best_.position[0])) {
      if (!std::exchange(patternImproved_, false)) patternStep_ /= 2;
      patternPoint_ = 0;
    }
    searchedCost_ = best_.cost;
    if (patternStep_ == 0) return false;
    trials_.clear();
    evaluated_ = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const std::size_t d = 1 + 3 * patternPoint_ + axis;
      for (const int move : {-patternStep_, patternStep_}) {
        const double moved = std::clamp(best_.position[d] + move, 0.0, rangeOf(d));
        if (moved != best_.position[d]) trials_.emplace_back(Trial{best_.position}).position[d] = moved;
      }
    }
    ++patternPoint_;
    return true;
  }

  void fly() {
    const bool constricts = options_.setting == PsoSetting::kConstriction;
    const double inertia = constricts ? 0.729 : 0.9 - 0.5 * report_.iterations / generations_;
    const double pull = constricts ? 1.494 : 2;
    for (Particle& particle : particles_) {
      for (std::size_t d = 0; d < particle.bestPosition.size(); ++d) {
        double& position = particle.position[d];
        const double toOwn = pull * random_.unit() * (particle.bestPosition[d] - position);
        const double toBest = pull * random_.unit() * (best_.position[d] - position);
        const double topSpeed = kTopSpeed * rangeOf(d);
        particle.velocity[d] =
            std::clamp(inertia * particle.velocity[d] + toOwn + toBest, -topSpeed, topSpeed);
        position = std::clamp(position + particle.velocity[d], 0.0, rangeOf(d));
      }
    }
    queueParticles();
  }

  const Problem& problem_;
  const GridLayout& layout_;
  const PsoOptions& options_;
  int generations_;
  double bundleWeight_;
  Random random_;
  int mostPoints_;
  std::vector<Particle> particles_;
  std::vector<Trial> trials_;
  std::size_t evaluated_ = 0;
  Trial best_;
  int patternStep_ = 0;  ///< 0 while the swarm flies.
  int patternPoint_ = 0;
  bool patternImproved_ = false;
  double searchedCost_ = -1;
};

}  // namespace

MethodPlan planPso(const Problem& problem, const Options& options) {
  if (problem.grid() == nullptr) {
    throw InputError(
        {"method: \"pso\" moves points through space, and a Steiner tree file has none. Try \"auto\".",
         "method"});
  }
  MethodPlan plan;
  plan.start = [&](double weight) { return std::make_unique<PsoRun>(problem, options, weight); };
  plan.bytesPerRun = std::size_t{300} * options.pso.particles * problem.cables().size();
  return plan;
}

}  // namespace loomwright
