#pragma once

#include <functional>

namespace loomwright {

/// Calls `part` until it returns false. A WebAssembly engine optimises a busy function only for its next
/// call, so a long loop that runs once stays slow unless it is cut into calls that can't be inlined.
[[gnu::noinline]] inline void inParts(const std::function<bool()>& part) {
  while (part()) {
  }
}

}  // namespace loomwright
