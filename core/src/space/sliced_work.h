#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <vector>

#include "loomwright/thread_pool.h"

namespace loomwright {

/// A queue of parallel loops, run in order a slice of time at a go. Each loop ends before the next starts.
class SlicedWork {
 public:
  /// Queues `body(0)` to `body(count - 1)`, each a short task. `share` weighs the loop in `progress`.
  void addLoop(int count, double share, std::function<void(int)> body);
  /// Queues `body(begin, end)` over ranges of at most `batch` that cover 0 to `count`.
  void addBatches(int count, int batch, double share, std::function<void(int, int)> body);
  /// Queues one task, which may queue more.
  void addStep(std::function<void()> body);
  /// Queues the growth of an empty array, in steps, since touching fresh memory is slow.
  template <class Item>
  void addResize(std::vector<Item>& items, int count) {
    constexpr int kBatch = 65536;
    items.reserve(count);
    for (int begin = 0; begin < count; begin += kBatch) {
      addStep([&items, end = std::min(count, begin + kBatch)] { items.resize(end); });
    }
  }

  /// Works for about 20 ms. Returns false once the queue is empty.
  bool advance(ThreadPool& pool);
  bool isDone() const { return loops_.empty(); }
  /// The sum of the shares done.
  double progress() const;

 private:
  struct Loop {
    int count;
    double share;
    std::function<void(int)> body;
  };

  std::deque<Loop> loops_;
  int next_ = 0;  ///< In the first loop.
  double sharesDone_ = 0;
};

}  // namespace loomwright
