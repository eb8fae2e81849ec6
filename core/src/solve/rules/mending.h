#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "solve/candidate_pool.h"
#include "solve/rules/mender.h"

namespace loomwright {

/// Takes every find of a sweep through the decisions, the minimum lengths and the bores of gaps, the most
/// promising first, and keeps what comes out.
class Mending {
 public:
  explicit Mending(const Problem& problem) : problem_(problem), pool_(problem) {}

  /// `bundleWeight` is what the find's mending is priced at.
  void submit(const Find& find, double bundleWeight);
  void advance(ThreadPool& threads, Work budget, Deadline deadline, std::optional<double> focus);
  void abandon() noexcept { jobs_.clear(); }
  void trim(const std::vector<double>& weights) { pool_.trim(weights); }

  /// All so far.
  Work work() const noexcept;
  bool isBusy() const noexcept { return !jobs_.empty(); }
  /// Whether a weight has yet to get its first mended harness, or has a far better find than any that was
  /// mended.
  bool isUrgent() const noexcept;
  bool isBusyAt(double bundleWeight) const noexcept;
  /// Until the first is mended, it holds the best finds as they are, marked.
  const CandidatePool& pool() const noexcept { return pool_; }

 private:
  struct Job {
    Find find;
    double weight = 0;
    double cost = 0;
    bool isThorough = false;
    std::unique_ptr<Mender> mender{};
    Work counted = 0;  ///< Of the mender's work, in its weight's tally.
  };

  struct Tally {
    Work work = 0;
    double bestMended = std::numeric_limits<double>::infinity();  ///< The cost, as found.
  };

  bool isPastUse(double bundleWeight, double cost) const;
  /// Jobs that a better one may yet replace run one at a time at each weight.
  bool hasToWait(const Job& job) const;
  /// Only the greedy search's best so far at a weight is worth a thorough one.
  bool setsRecord(const Mender& mender, double bundleWeight);

  const Problem& problem_;
  CandidatePool pool_;
  std::vector<Job> jobs_;
  std::map<double, Tally> tallies_;  ///< By weight.
  std::set<std::uint64_t> submitted_;
  std::map<double, std::pair<double, double>>
      records_;  ///< By weight: the greedy search's best, as (fine, cost).
};

}  // namespace loomwright
