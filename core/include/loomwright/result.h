#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "loomwright/network.h"
#include "loomwright/node_places.h"
#include "loomwright/options.h"
#include "loomwright/scene.h"

namespace loomwright {

enum class StopReason {
  kGap,
  kStagnation,
  kLocalOptimum,
  kIterations,
  kTimeLimit,
  kMemory,
  kCancelled,
  kCandidates,
  kRelaxation,
  kRules,
  kEffort
};

/// How far `auto` has branched on which clusters join.
struct BranchingReport {
  enum class State { kOpen, kSplit, kClosed };

  /// The first case puts the first cluster in block 0. Each other puts one cluster more than its parent.
  struct Case {
    int parent = -1;
    int block = 0;
    double bound = 0;
    State state = State::kOpen;
  };

  int clusters = 0;
  int blocksBounded = 0;
  int open = 0;
  int closed = 0;
  std::vector<int> clusterCables{};  ///< A cable of each of the first clusters.
  std::vector<Case> cases{};         ///< The first few dozen.
};

struct WeightResult {
  double bundleWeight = 0;
  std::optional<double> lowerBound;  ///< Proven for the whole graph. Empty for a method that has none.
  double upperBound = 0;
  int best = 0;  ///< Index of the best of all candidates at this weight.
  int iterations = 0;
  std::optional<StopReason> stopped;   ///< Empty while there is more to do.
  std::optional<double> relaxation{};  ///< The LP's optimum, once the exact method has it.
  std::optional<BranchingReport> branching{};
};

struct BoundsChange {
  double seconds = 0;
  double bundleWeight = 0;
  int iterations = 0;
  std::optional<double> lowerBound;
  double upperBound = 0;
};

/// A rule or a decision that a routing breaks.
struct Violation {
  enum class Rule {
    kMinBranchSpacing,
    kMinTerminalToBranch,
    kPassage,
    kGrommet,
    kDuctFill,
    kSeparation,
    kLoop,
    kMaxLength,
    kKeepIn,
    kFold
  };

  Rule rule = Rule::kMinBranchSpacing;
  int cable = 0;      ///< The first that it concerns.
  int node = 0;       ///< At the fault, or next to it.
  double length = 0;  ///< What there is, such as a stretch's length or a gap's bore.
  double required = 0;
  std::string message;
};

/// One routing, measured. Nodes are numbered as the result's grid numbers them, or the graph that was given.
struct Harness {
  /// A bundle as the graph has it, with no lead to a connector.
  struct GraphBundle {
    std::vector<int> cables;
    double diameter = 0;
    std::vector<int> nodes;
  };

  double cableCost = 0;    ///< The paper's f_L.
  double bundleCost = 0;   ///< The paper's f_B.
  double cableLength = 0;  ///< True lengths, whatever the cost field.
  double bundleLength = 0;
  double commonLength = 0;  ///< Of the bundles between two branch points.
  std::vector<int> branchPoints;
  std::vector<GraphBundle> bundles;
  std::vector<std::vector<int>> routes;  ///< For each cable.
  std::vector<Violation> violations;
  std::optional<Network> network;  ///< Empty for a graph that was given.
  /// As the method found it, where the minimum lengths changed it.
  std::shared_ptr<const Harness> unmended;
};

struct Candidate {
  int id = 0;        ///< The same in every result of one solver.
  int topology = 0;  ///< Shared by candidates that differ only by small shifts.
  bool pareto = false;
  std::shared_ptr<const Harness> harness;
};

enum class Phase { kPreparing, kRouting, kDone };

/// The options' harness in hand, in this scene.
struct InHand {
  /// Its id as a candidate, which no other has.
  static constexpr int kId = -1;

  bool isIntact = false;  ///< Whether every route still fitted as it was.
  std::shared_ptr<const Harness> harness;
};

/// What a solver has so far. There are no weights or candidates while it is preparing.
struct Result {
  Method method = Method::kAuto;
  Phase phase = Phase::kPreparing;
  double prepared = 0;  ///< From 0 to 1.
  double seconds = 0;
  std::optional<GridLayout> grid;
  std::vector<Vec3> offGrid;  ///< As `NodePlaces` has them.
  std::vector<std::string> connectorIds;
  std::vector<std::string> cableIds;
  std::vector<WeightResult> weights;
  std::vector<Candidate> candidates;
  std::optional<InHand> inHand;
  std::vector<Diagnostic> warnings;
};

/// The result as JSON. A harness whose id is in `known` is left out.
std::string toJson(const Result& result, const std::set<int>& known = {});
std::string toJson(const std::vector<BoundsChange>& trail);
std::string toJson(const std::vector<Passage>& passages);
/// What a scene would be routed on, and what was odd about it.
std::string toJson(const GridLayout& grid, const std::vector<Diagnostic>& warnings);

}  // namespace loomwright
