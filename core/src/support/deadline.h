#pragma once

#include <chrono>
#include <limits>

namespace loomwright {

inline double secondsNow() noexcept {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// The end of a time limit. Long steps look at it now and then, and give up what they haven't finished.
struct Deadline {
  double at = std::numeric_limits<double>::infinity();

  bool passed() const noexcept { return at < std::numeric_limits<double>::infinity() && secondsNow() >= at; }
};

}  // namespace loomwright
