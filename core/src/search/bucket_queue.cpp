#include "search/bucket_queue.h"

#include <utility>

namespace loomwright {

void BucketQueue::spreadOverflow() noexcept {
  int index = std::exchange(heads_[kOverflow], kNone);
  origin_ = kUnreached;
  for (int i = index; i != kNone; i = entries_[i].next) origin_ = std::min(origin_, entries_[i].key);
  current_ = last_ = 0;
  while (index != kNone) link(std::exchange(index, entries_[index].next));
}

// Entries are reused, so this happens only if more wait at once than ever before.
void BucketQueue::grow() { entries_.resize(2 * entries_.size()); }

}  // namespace loomwright
