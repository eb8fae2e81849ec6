#pragma once

#include <atomic>

namespace loomwright {

/// Lets another thread cancel a solver in the middle of a step, by writing the solver's ticket to a word.
/// Solvers can share one word, so that it outlives them all and a late write does no harm.
class Interrupt {
 public:
  Interrupt(const std::atomic<int>& word, int ticket) : word_(word), ticket_(ticket) {}

  /// Once true it stays so, whatever is written next: a search that was cut short must not pass as whole.
  bool isRaised() const noexcept {
    if (word_ == ticket_) wasRaised_ = true;
    return wasRaised_;
  }

 private:
  const std::atomic<int>& word_;
  int ticket_;
  mutable std::atomic<bool> wasRaised_{false};
};

}  // namespace loomwright
