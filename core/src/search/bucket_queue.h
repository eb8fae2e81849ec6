#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "graph/graph.h"

namespace loomwright {

/// Nodes in buckets of nearly equal keys (Dial, 1969), with no order inside a bucket. A search that uses it
/// must queue a node again whenever it improves, and is then exact for any width of bucket.
class BucketQueue {
 public:
  struct Entry {
    Node node;
    float key;
    int next;
  };

  explicit BucketQueue(int capacity) : entries_(capacity + 1) { heads_.fill(kNone); }

  void reset(float lowestKey, float width) noexcept {
    std::fill(heads_.begin() + current_, heads_.begin() + last_ + 1, kNone);
    heads_[kOverflow] = free_ = kNone;
    used_ = 1;
    current_ = last_ = 0;
    origin_ = lowestKey;
    perWidth_ = 1 / width;
  }

  [[gnu::always_inline]] void push(Node node, float key) {
    int index = free_;
    if (index != kNone) {
      free_ = entries_[index].next;
    } else {
      if (used_ == static_cast<int>(entries_.size())) grow();
      index = used_++;
    }
    entries_[index].node = node;
    entries_[index].key = key;
    link(index);
  }

  /// Calls `visit(node, key)` for entries, lowest bucket first, until every key left is above `limit`.
  /// `visit` may push, and may lower `limit`.
  template <class Visit>
  [[gnu::always_inline]] void drain(const float& limit, Visit visit) {
    while (advance() && current_ <= bucketOf(limit)) {
      // Entries pushed meanwhile wait for the next turn, which bounds the work as in Bellman-Ford.
      int index = heads_[current_];
      heads_[current_] = kNone;
      while (index != kNone) {
        const Entry entry = entries_[index];
        entries_[index].next = free_;
        free_ = index;
        index = entry.next;
        if (entry.key <= limit) visit(entry.node, entry.key);
      }
    }
  }

 private:
  static constexpr int kNone = 0;
  static constexpr int kOverflow = 4096;  ///< The bucket for all keys beyond the others.

  int bucketOf(float key) const noexcept {
    const float position = (key - origin_) * perWidth_;
    if (!(position < kOverflow)) return kOverflow;
    return position > 0 ? static_cast<int>(position) : 0;
  }

  [[gnu::always_inline]] void link(int index) noexcept {
    const int bucket = std::max(current_, bucketOf(entries_[index].key));
    entries_[index].next = heads_[bucket];
    heads_[bucket] = index;
    last_ = std::max(last_, bucket);
  }

  bool advance() noexcept {
    while (current_ < last_ && heads_[current_] == kNone) ++current_;
    if (current_ == kOverflow) spreadOverflow();
    return heads_[current_] != kNone;
  }

  void spreadOverflow() noexcept;
  void grow();

  std::vector<Entry> entries_;
  std::array<int, kOverflow + 1> heads_{};
  int free_ = kNone;
  int used_ = 1;
  int current_ = 0;
  int last_ = 0;
  float origin_ = 0;
  float perWidth_ = 1;
};

}  // namespace loomwright
