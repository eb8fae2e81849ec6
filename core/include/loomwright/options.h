#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "loomwright/scene.h"

namespace loomwright {

enum class Method { kAuto, kHrh, kShrh, kAlpha, kPso, kExact };

/// The defaults are those of the paper's section 4.
struct ShrhOptions {
  int hrhInterval = 25;               ///< i_HRH, 1 or more.
  int stagnationWindow = 100;         ///< i_stag, 1 or more.
  double stagnationTolerance = 1e-4;  ///< ε, above 0.
  double initialStep = 1.5;           ///< δ at the start, above 0 and 2 at most.
  double stepDecay = 0.8;             ///< Multiplies δ after each stall. Between 0 and 1.
  int stepPatience = 10;              ///< Iterations without a better bound that make a stall.
};

/// The defaults are those of the paper's section 4.
struct AlphaOptions {
  double stretch = 1.2;     ///< α: how many times the shortest a path may cost. 1 or more.
  int paths = 7;            ///< n_Φ, for each cable.
  int initialRoutings = 5;  ///< Each from its own order of the cables.
};

/// The paper takes its two settings from others. These are the two usual ones of the literature.
enum class PsoSetting {
  kConstriction,  ///< Inertia 0.729, and 1.494 towards either best (Clerc and Kennedy, 2002).
  kInertia,       ///< Inertia falling from 0.9 to 0.4, and 2 towards either best (Shi and Eberhart, 1999).
};

struct PsoOptions {
  PsoSetting setting = PsoSetting::kConstriction;
  int particles = 30;
  int generations = 100;
  bool patternSearch = false;  ///< Also moves the best particle's Steiner points along the axes.
};

struct ExactOptions {
  bool relaxationOnly = false;  ///< Solves the LP relaxation and not the MIP.
};

/// In bytes, so that WebAssembly's memory holds it all. No parser sets them: tests lower them.
struct MemoryLimits {
  /// At one weight. Demands beyond it get no multipliers, which only weakens the bound.
  std::size_t potentials = std::size_t{350} << 20U;
  /// At one weight. The run stops beyond it.
  std::size_t contestedEdges = std::size_t{250} << 20U;
  /// For all open weights together. The others wait their turn.
  std::size_t runs = std::size_t{600} << 20U;
  /// For the connectors' shortest-path trees. Searches towards the others have no estimate.
  std::size_t trees = std::size_t{400} << 20U;
};

using RoutesById = std::map<std::string, std::vector<Vec3>>;

struct Options {
  Method method = Method::kAuto;
  std::vector<double> weights{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};  ///< Each from 0 to 1.
  double timeLimit = std::numeric_limits<double>::infinity();  ///< Seconds, for all weights.
  int iterations = std::numeric_limits<int>::max();            ///< At each weight.
  /// A limit on `auto`'s work, for all weights. Unlike one on time, it gives the same result on every run.
  double effort = std::numeric_limits<double>::infinity();
  std::uint64_t seed = 1;
  double targetGap = 1e-4;  ///< `auto` stops at a weight once (upper - lower) / lower is no more.
  bool explore = false;     ///< `auto` goes on to weights where the Pareto front is least certain.
  /// Routes by cable id for `auto` and `hrh` to start from. They need not fit the scene.
  RoutesById startFrom;
  /// A harness from before. Every result reports it, mended where it no longer fits, and for `auto` it is the
  /// first candidate.
  std::optional<RoutesById> inHand;
  /// For a scene with no grid: one to go on with, as long as it suits.
  std::optional<GridLayout> keepGrid;
  /// `auto` and `shrh` stop once they have candidates of this many topologies.
  int candidates = std::numeric_limits<int>::max();
  ShrhOptions shrh;
  AlphaOptions alpha;
  PsoOptions pso;
  ExactOptions exact;
  MemoryLimits memory;
};

std::string_view nameOf(Method method);

/// Reads and validates options from JSON, and appends to `warnings`. Throws InputError.
Options parseOptions(std::string_view json, std::vector<Diagnostic>& warnings);

/// Reads a grid as a scene has it. Throws InputError.
GridLayout parseGrid(std::string_view json);

}  // namespace loomwright
