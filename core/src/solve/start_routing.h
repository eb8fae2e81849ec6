#pragma once

#include <memory>

#include "loomwright/options.h"
#include "solve/problem.h"

namespace loomwright {

/// The options' old routes, mended to fit this problem: each cable follows its old route wherever it still
/// can. A cable that has none takes its shortest path.
Routing startRouting(const Problem& problem, const Options& options);

/// Carries routes over to a problem whose trees need not be grown yet. A route that still fits stays as it
/// is, and the others are mended as by `startRouting`.
class Carrier {
 public:
  /// Both must outlive it, and the problem must be on a grid.
  Carrier(const Problem& problem, const RoutesById& routes);
  ~Carrier();

  /// Mends a few more. Returns false once all are done. Throws InputError for a cable with no way through.
  bool advance(ThreadPool& pool);
  const Routing& routing() const noexcept { return routing_; }
  bool isIntact() const noexcept { return isIntact_; }

 private:
  struct Steering;

  bool advanceSteering();

  const Problem& problem_;
  const RoutesById& routes_;
  bool isIntact_;
  Routing routing_;
  std::unique_ptr<Steering> steering_;  ///< While it mends, in a scene with decisions.
  std::vector<int> unfit_;
  std::size_t mended_ = 0;
};

}  // namespace loomwright
