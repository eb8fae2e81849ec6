#include "loomwright/thread_pool.h"

#include <algorithm>
#include <exception>

namespace loomwright {
namespace {

// A solver opens a loop every millisecond or sooner, and waking a sleeping thread can take as long. This is
// a millisecond or two.
constexpr int kSpinsBeforeSleep = 3'000'000;

thread_local int loopDepth = 0;

class SpinLock {
 public:
  explicit SpinLock(std::atomic_flag& flag) : flag_(flag) {
    while (flag_.test_and_set(std::memory_order_acquire)) {
    }
  }
  ~SpinLock() { flag_.clear(std::memory_order_release); }
  SpinLock(const SpinLock&) = delete;
  SpinLock& operator=(const SpinLock&) = delete;

 private:
  std::atomic_flag& flag_;
};

}  // namespace

struct ThreadPool::Loop {
  const std::function<void(int)>& body;
  int count;
  int depth;
  std::atomic<int> next{0};
  std::atomic<int> helpers{0};
  std::atomic<bool> failed{false};
  std::exception_ptr failure{};

  void drain() {
    const int outerDepth = loopDepth;
    loopDepth = depth + 1;
    try {
      for (int index = next++; index < count; index = next++) body(index);
    } catch (...) {
      next = count;
      if (!failed.exchange(true)) failure = std::current_exception();
    }
    loopDepth = outerDepth;
  }
};

ThreadPool::ThreadPool(int threads) {
  for (int i = 1; i < threads; ++i) workers_.emplace_back([this] { work(); });
}

ThreadPool::~ThreadPool() {
  closing_ = true;
  announce();
  for (std::thread& worker : workers_) worker.join();
}

void ThreadPool::forEach(int count, const std::function<void(int)>& body) {
  if (count <= 1 || workers_.empty()) {
    for (int index = 0; index < count; ++index) body(index);
    return;
  }
  Loop loop{body, count, loopDepth};
  {
    const SpinLock lock(openLock_);
    open_.push_back(&loop);
  }
  announce();
  loop.drain();
  {
    const SpinLock lock(openLock_);
    std::erase(open_, &loop);
  }
  waitFor(loop);
  if (loop.failure) std::rethrow_exception(loop.failure);
}

bool ThreadPool::help(int leastDepth) {
  Loop* loop = nullptr;
  {
    const SpinLock lock(openLock_);
    const auto found = std::find_if(open_.begin(), open_.end(), [&](const Loop* open) {
      return open->depth >= leastDepth && open->next < open->count;
    });
    if (found == open_.end()) return false;
    loop = *found;
    ++loop->helpers;
  }
  --idle_;
  loop->drain();
  ++idle_;
  --loop->helpers;
  announce();
  return true;
}

// Joins only deeper loops meanwhile: a task of an outer one could hold this loop up for long.
void ThreadPool::waitFor(const Loop& loop) {
  ++idle_;
  for (unsigned seen = news_; loop.helpers > 0; seen = news_) {
    if (!help(loop.depth + 1)) awaitNews(seen);
  }
  --idle_;
}

void ThreadPool::work() {
  ++idle_;
  for (unsigned seen = news_; !closing_; seen = news_) {
    if (!help(0)) awaitNews(seen);
  }
}

void ThreadPool::announce() {
  ++news_;
  if (sleepers_ == 0) return;
  const std::lock_guard lock(sleepMutex_);
  wake_.notify_all();
}

void ThreadPool::awaitNews(unsigned seen) {
  for (int spin = 0; spin < kSpinsBeforeSleep; ++spin) {
    if (news_.load(std::memory_order_relaxed) != seen) return;
  }
  std::unique_lock lock(sleepMutex_);
  ++sleepers_;
  wake_.wait(lock, [&] { return news_ != seen; });
  --sleepers_;
}

}  // namespace loomwright
