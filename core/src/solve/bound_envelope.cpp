#include "solve/bound_envelope.h"

#include <algorithm>

namespace loomwright {
namespace {

using Point = std::pair<double, double>;

double chordAt(const Point& left, const Point& right, double weight) noexcept {
  const double share = (weight - left.first) / (right.first - left.first);
  return ((1 - share) * left.second + share * right.second) * (1 - 1e-12);
}

}  // namespace

BoundEnvelope::BoundEnvelope(std::vector<Point> bounds) {
  std::sort(bounds.begin(), bounds.end());
  for (const Point& point : bounds) {
    if (!corners_.empty() && corners_.back().first == point.first) corners_.pop_back();
    while (corners_.size() >= 2 &&
           corners_.back().second < chordAt(corners_[corners_.size() - 2], point, corners_.back().first)) {
      corners_.pop_back();
    }
    corners_.push_back(point);
  }
}

double BoundEnvelope::at(double bundleWeight) const noexcept {
  for (std::size_t i = 0; i < corners_.size(); ++i) {
    if (corners_[i].first == bundleWeight) return corners_[i].second;
    if (corners_[i].first > bundleWeight)
      return i == 0 ? 0 : chordAt(corners_[i - 1], corners_[i], bundleWeight);
  }
  return 0;
}

}  // namespace loomwright
