#pragma once

#include <chrono>
#include <limits>

#include "loomwright/interrupt.h"

namespace loomwright {

inline double secondsNow() noexcept {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// A time limit or an interrupt. Long steps look at it now and then, and give up what they haven't finished.
struct Deadline {
  double at = std::numeric_limits<double>::infinity();
  const Interrupt* interrupt = nullptr;

  bool isInterrupted() const noexcept { return interrupt != nullptr && interrupt->isRaised(); }
  bool passed() const noexcept {
    return isInterrupted() || (at < std::numeric_limits<double>::infinity() && secondsNow() >= at);
  }
};

}  // namespace loomwright
