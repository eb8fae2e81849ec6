#include "space/sliced_work.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <utility>

namespace loomwright {

void SlicedWork::addLoop(int count, double share, std::function<void(int)> body) {
  loops_.push_back({count, share, std::move(body)});
}

void SlicedWork::addBatches(int count, int batch, double share, std::function<void(int, int)> body) {
  addLoop((count + batch - 1) / batch, share, [count, batch, body = std::move(body)](int task) {
    body(task * batch, std::min(count, (task + 1) * batch));
  });
}

void SlicedWork::addStep(std::function<void()> body) {
  addLoop(1, 0, [body = std::move(body)](int /*task*/) { body(); });
}

bool SlicedWork::advance(ThreadPool& pool) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::milliseconds(20);
  while (!loops_.empty()) {
    const Loop& loop = loops_.front();
    std::atomic<int> next{next_};
    const auto work = [&](int /*worker*/) {
      for (int task = next++; task < loop.count; task = next++) {
        loop.body(task);
        if (Clock::now() >= deadline) break;
      }
    };
    const int workers = std::min(pool.threadCount(), loop.count - next_);
    if (workers > 1) {
      pool.forEach(workers, work);
    } else {
      work(0);
    }
    next_ = next;
    if (next_ >= loop.count) {
      sharesDone_ += loop.share;
      next_ = 0;
      loops_.pop_front();
    }
    if (Clock::now() >= deadline) break;
  }
  return !loops_.empty();
}

double SlicedWork::progress() const {
  return next_ == 0 ? sharesDone_ : sharesDone_ + loops_.front().share * next_ / loops_.front().count;
}

}  // namespace loomwright
