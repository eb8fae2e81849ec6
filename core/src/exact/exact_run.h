#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "exact/flow_model.h"
#include "solve/paper/hrh.h"
#include "solve/run.h"

namespace loomwright {

/// The exact method at one weight. The HRH gives a first routing, and then it waits for the solver outside:
/// for the LP, whose rounded solution the HRH improves, and for the MIP unless that has closed the gap.
class ExactRun final : public Run {
 public:
  ExactRun(const Problem& problem, const FlowModel& model, const Options& options, double bundleWeight);

  void step(const Turn& turn) override;

  /// The run to serve next: all LPs come before any MIP. Null while one of them has work of its own.
  static ExactRun* firstWaiting(const std::vector<Run*>& runs);
  /// It shares the time that is left with those of `runs` that wait for the same kind of task.
  ExactTask task(const std::vector<Run*>& runs) const;
  LinearProgram program() const { return model_.program(bundleWeight_, scale_, best_); }
  void receive(const ExactReport& news);

 private:
  void polish(const Routing& routing);
  void offer(Routing routing);
  void raiseBound(double bound);
  void conclude();

  const Problem& problem_;
  const FlowModel& model_;
  const Options& options_;
  double bundleWeight_;
  std::unique_ptr<Hrh> hrh_;
  Routing best_;
  double bestCost_;
  double scale_ = 1;
  Deadline deadline_;
  bool isInteger_ = false;
  bool hasNews_ = false;
  ExactReport::End end_ = ExactReport::End::kNotYet;
};

}  // namespace loomwright
