#pragma once

#include <optional>
#include <vector>

#include "loomwright/options.h"
#include "loomwright/result.h"
#include "solve/problem.h"
#include "support/deadline.h"

namespace loomwright {

class CandidatePool;

/// What a run is given for one step. All of it is the same for any number of threads.
struct Turn {
  ThreadPool& threads;
  /// As it stood when the round began.
  const CandidatePool& pool;
  /// A step ends at the first chance after this much work.
  Work budget;
  Deadline deadline;
};

/// A routing for the pool.
struct Find {
  Routing routing;
  /// Still being improved: kept only while it is the best at some weight.
  bool isDraft = false;
  /// The routing that mending made it from, if that changed it.
  Routing unmended{};
  /// Why it breaks a rule, if it does.
  enum class Fault { kNone, kNotMended, kUnmendable } fault = Fault::kNone;
  /// In a scene with decisions, what it breaks. Of routings with faults, the least fine is the best.
  double fine = 0;
};

/// One method at one weight.
class Run {
 public:
  struct Report {
    std::optional<double> lowerBound;
    std::optional<double> relaxation;
    std::optional<BranchingReport> branching;
    int iterations = 0;
    std::optional<StopReason> stopped;
    std::vector<Find> finds;  ///< The sweep empties it after each step.
    Work work = 0;            ///< Likewise. A step counts as its budget at least.
  };

  virtual ~Run() = default;
  virtual void step(const Turn& turn) = 0;

  Report& report() noexcept { return report_; }

 protected:
  Report report_;
};

}  // namespace loomwright
