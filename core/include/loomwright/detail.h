#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "loomwright/network.h"
#include "loomwright/scene.h"
#include "loomwright/space_cache.h"
#include "loomwright/thread_pool.h"

// Turns a grid routing into a harness that can be built. docs/finishing.md states the model. Lengths are in
// the scene's unit and forces in newtons.
namespace loomwright {

/// For each of the scene's cables, its grid nodes from `from` to `to`.
using Routes = std::vector<std::vector<Vec3>>;

/// The scene's rules, with the defaults filled in.
struct DetailRules {
  double minBranchSpacing = 0;
  double minTerminalToBranch = 0;
  double bendRadiusFactor = 0;
  LengthRange clipSpacing;
  LengthRange branchToClip;
  double maxClipHeight = 0;
};

struct Clip {
  int point = 0;      ///< Index into its bundle's points.
  double along = 0;   ///< From the bundle's first point.
  Vec3 foot;          ///< On the surface.
  Vec3 normal;        ///< From the foot to the bundle.
  int object = 0;     ///< -1 for a waypoint's, in a scene with no surface.
  Vec3 force{};       ///< That the harness at rest puts on it.
  int waypoint = -1;  ///< That fixes its place.
};

/// Where a bundle at rest lies on a solid.
struct Contact {
  Vec3 position;
  int object = 0;
  Vec3 force;  ///< That the bundle puts on the solid.
};

struct RestShape {
  std::vector<Vec3> points;  ///< One for each point of the smooth bundle.
  std::vector<double> tensions;
  std::vector<Contact> contacts;
  double sag = 0;  ///< The furthest that a point drops.
};

struct DetailJunction : Junction {
  std::vector<int> foldedCables{};  ///< Those that turn by more than a wire may.
  Vec3 force{};                     ///< That the harness at rest puts on the connectors.
  double bendRadius = 0;            ///< Of the line that runs through a splice.
};

struct DetailBundle : Bundle {
  double minBendRadius = 0;  ///< The least allowed.
  std::vector<Clip> clips;
  RestShape rest;  ///< Empty without equilibrium.
};

struct DetailViolation {
  std::string rule;
  int bundle = 0;
  Vec3 position;
  double actual = 0;
  double limit = 0;
  std::string message;
  int otherBundle = -1;
  double clipHeight = 0;  ///< Where a clip is out of reach: the height of one that would reach.
};

/// A cable that finishing made much longer.
struct StretchWarning {
  int cable = 0;
  double stretch = 0;  ///< Its finished length over its routed one.
  Vec3 position;
  std::string message;
};

/// The harness laid flat, with every bundle straight and at its true length. Every z is 0.
struct Formboard {
  struct Run {
    std::array<Vec3, 2> ends;  ///< Of the bundle's first and last point.
    int openEnd = -1;          ///< Which of the two is taken off its junction to open a loop.
  };

  Vec3 size;  ///< All of it lies between the origin and this.
  std::vector<Run> bundles;
  std::vector<Vec3> junctions;
};

struct Detail : NetworkOf<DetailJunction, DetailBundle> {
  DetailRules rules;
  bool atRest = false;                ///< Whether equilibrium was computed.
  double mass = 0;                    ///< Of all cables, in grams.
  std::vector<double> routedLengths;  ///< For each cable, with its leads.
  std::vector<DetailViolation> violations;
  std::vector<StretchWarning> warnings;
  Formboard formboard;
};

struct DetailOptions {
  bool equilibrium = true;
};

/// A scene made ready for finishing. Any number of routings may share one.
struct DetailScene;
/// `grid` is the one that was routed on, where the scene has none. Any `cache` must outlive the result.
std::shared_ptr<DetailScene> prepareForDetail(Scene scene, std::optional<GridLayout> grid = {},
                                              SpaceCache* cache = nullptr);

/// Reads `{ "cable id": [[x, y, z], ...] }`. Throws InputError unless it has just the scene's cables.
Routes parseRoutes(std::string_view json, const DetailScene& scene);

/// Finishes one routing, a short step at a time. The result is the same for every number of threads.
///
///     Detailer detailer(prepareForDetail(scene), routes, {}, threads);
///     while (detailer.advance()) {}
///     use(detailer.result());
class Detailer {
 public:
  /// `threads` must outlive it.
  Detailer(std::shared_ptr<DetailScene> scene, Routes routes, DetailOptions options, ThreadPool& threads);
  ~Detailer();

  /// Works for some milliseconds, and says whether there is more to do. Throws InputError for routes that
  /// don't belong to the scene.
  bool advance();
  /// From 0 to 1.
  double progress() const;
  /// Complete once `advance` has returned false.
  const Detail& result() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Runs a detailer to its end.
Detail detail(Scene scene, Routes routes, DetailOptions options, ThreadPool& threads);

std::string toJson(const Detail& detail, const DetailScene& scene);

}  // namespace loomwright
