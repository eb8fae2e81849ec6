#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace loomwright {

/// Runs loops on several threads. Loops may nest: a thread with nothing to do joins any open loop.
class ThreadPool {
 public:
  /// `threads` counts the calling thread, so a pool of 1 starts none.
  explicit ThreadPool(int threads);
  ~ThreadPool();
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  int threadCount() const { return static_cast<int>(workers_.size()) + 1; }

  /// How many threads would join a loop that started now. Results must never depend on it.
  int idleThreads() const { return idle_.load(std::memory_order_relaxed); }

  /// Calls `body(0)` to `body(count - 1)`, in any order, and rethrows an exception of theirs.
  void forEach(int count, const std::function<void(int)>& body);

 private:
  struct Loop;

  bool help(int leastDepth);
  void waitFor(const Loop& loop);
  void work();

  std::vector<std::thread> workers_;
  std::vector<Loop*> open_;
  std::atomic_flag openLock_ = ATOMIC_FLAG_INIT;
  std::mutex sleepMutex_;
  std::condition_variable wake_;
  std::atomic<unsigned> news_{0};  ///< Counts loops opened and finished.
  std::atomic<int> sleepers_{0};
  std::atomic<int> idle_{0};
  std::atomic<bool> closing_{false};

  void announce();
  void awaitNews(unsigned seen);
};

}  // namespace loomwright
