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

  /// Calls `body(chunk, begin, count)` for runs of `chunkSize` items. They are the same for any number of
  /// threads.
  template <class Body>
  void forEachChunk(std::size_t items, std::size_t chunkSize, Body body) {
    forEach(static_cast<int>((items + chunkSize - 1) / chunkSize), [&](int chunk) {
      const std::size_t begin = chunk * chunkSize;
      body(chunk, begin, items - begin < chunkSize ? items - begin : chunkSize);
    });
  }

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
