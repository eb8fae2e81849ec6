#pragma once

#include "loomwright/thread_pool.h"

namespace loomwright::bindings {

// Never destroyed: joining threads would need the event loop that the caller is blocking.
inline ThreadPool* threadPool = nullptr;

inline void startThreads(int threads) {
  if (threadPool == nullptr) threadPool = new ThreadPool(threads);
}

inline ThreadPool& threads() {
  startThreads(1);
  return *threadPool;
}

}  // namespace loomwright::bindings
