#include "detail/smooth/guided_spline.h"

#include "detail/workpiece/guides.h"

namespace loomwright {
namespace {

constexpr int kSamplesPerSpan = 4;

double nearestParameter(const Polyline& controls, Vec3 point, double guess) {
  const int spans = static_cast<int>(controls.size()) - 1;
  const double low = std::max(0.0, guess - 1.0 / kSamplesPerSpan);
  const double high = std::min(1.0 * spans, guess + 1.0 / kSamplesPerSpan);
  for (int step = 0; step < 4; ++step) {
    const Vec3 slope = splineSlope(spans, guess).of(controls);
    if (slope == Vec3{}) break;
    guess = std::clamp(
        guess + dot(point - splineStencil(spans, guess).of(controls), slope) / squaredLength(slope), low,
        high);
  }
  return guess;
}

/// The parameters of the first and last point of each guide. They never fall, so that a line that passes a
/// place twice isn't mistaken.
std::vector<double> parametersOfGuides(const Workpiece::Bundle& bundle) {
  Polyline ends;
  for (const Workpiece::Guide& guide : bundle.guides)
    ends.insert(ends.end(), {guide.points.front(), guide.points.back()});
  const Polyline trace = traceSpline(bundle.controls, kSamplesPerSpan);
  // For each end and sample: the best sample for that end, up to this one.
  std::vector<std::vector<int>> choices(ends.size(), std::vector<int>(trace.size()));
  std::vector<double> costs(trace.size());
  for (std::size_t k = 0; k < ends.size(); ++k) {
    for (std::size_t i = 0; i < trace.size(); ++i) {
      costs[i] += length(trace[i] - ends[k]);
      const bool isBest = i == 0 || costs[i] < costs[i - 1];
      choices[k][i] = isBest ? static_cast<int>(i) : choices[k][i - 1];
      if (!isBest) costs[i] = costs[i - 1];
    }
  }
  std::vector<double> parameters(ends.size());
  int sample = static_cast<int>(trace.size()) - 1;
  for (std::size_t k = ends.size(); k-- > 0;) {
    sample = choices[k][sample];
    parameters[k] = nearestParameter(bundle.controls, ends[k], 1.0 * sample / kSamplesPerSpan);
    if (k + 1 < ends.size()) parameters[k] = std::min(parameters[k], parameters[k + 1]);
  }
  if (ends.front() == bundle.controls.front()) parameters.front() = 0;
  if (ends.back() == bundle.controls.back())
    parameters.back() = static_cast<double>(bundle.controls.size() - 1);
  return parameters;
}

/// Takes the ends of a line to these places, and its first and last `reach` along.
void bendOnto(Polyline& line, Vec3 first, Vec3 last, double reach) {
  const std::vector<double> along = distancesAlong(line);
  const std::array offsets{first - line.front(), last - line.back()};
  const auto share = [&](double distance) {
    const double left = 1 - std::min(1.0, distance / std::min(reach, along.back()));
    return left * left * (3 - 2 * left);
  };
  for (std::size_t i = 1; i + 1 < line.size() && along.back() > 0; ++i)
    line[i] = line[i] + share(along[i]) * offsets[0] + share(along.back() - along[i]) * offsets[1];
  line.front() = first;
  line.back() = last;
}

}  // namespace

std::vector<Anchor> anchorsOf(const Workpiece& workpiece, const Workpiece::Bundle& bundle) {
  std::vector<Anchor> anchors;
  if (bundle.guides.empty()) return anchors;
  const std::vector<double> parameters = parametersOfGuides(bundle);
  const auto spans = static_cast<double>(bundle.controls.size() - 1);
  const double span = std::max(lengthOf(traceSpline(bundle.controls, 2)) / spans, bundle.span / 100);
  for (std::size_t index = 0; index < bundle.guides.size(); ++index) {
    const Workpiece::Guide& guide = bundle.guides[index];
    const std::vector<double> along = distancesAlong(guide.points);
    double from = parameters[2 * index];
    double to = parameters[2 * index + 1];
    if (!guide.isLock) {
      // Holding the spline further along pushes a branch point away.
      const auto roomAt = [&](int end) {
        const Workpiece::Junction& junction = workpiece.at(bundle, end);
        return junction.isBranchPoint() && !junction.isFixed ? std::min(guide.room / span, spans / 2) : 0;
      };
      const double half = std::min(along.back() / span, spans) / 2;
      const double low = half + roomAt(0);
      const double high = spans - half - roomAt(1);
      const double middle = low < high ? std::clamp((from + to) / 2, low, high)
                                       : std::clamp((low + high) / 2, half, spans - half);
      from = middle - half;
      to = middle + half;
    }
    const auto parameterAt = [&](double distance) {
      return along.back() > 0 ? from + (to - from) * distance / along.back() : from;
    };
    double anchored = -kUnbounded;
    for (std::size_t i = 0; i < along.size(); ++i) {
      if (guide.isLock && i + 1 < along.size() && along[i] - anchored < span / 3) continue;
      anchored = along[i];
      anchors.push_back({parameterAt(along[i]), guide.points[i], false});
    }
    if (along.size() < 2) continue;
    for (const std::size_t i : {std::size_t{1}, along.size() - 1})
      anchors.push_back({parameterAt((along[i - 1] + along[i]) / 2),
                         unitOr(guide.points[i] - guide.points[i - 1], {}), true});
  }
  for (Anchor& anchor : anchors) {
    if (anchor.isTangent) anchor.target = span * anchor.target;
  }
  return anchors;
}

Polyline sampleWithGuides(const Workpiece::Bundle& bundle) {
  const std::vector<double> parameters = parametersOfGuides(bundle);
  const std::size_t count = bundle.guides.size();
  const auto spans = static_cast<double>(bundle.controls.size() - 1);
  const double gap = std::min(bundle.pitch, lengthOf(bundle.controls) / std::max(12.0, spans));
  std::vector<Polyline> sections;
  for (std::size_t i = 0; i <= count; ++i) {
    const Vec3 first = i == 0 ? bundle.controls.front() : bundle.guides[i - 1].points.back();
    const Vec3 last = i == count ? bundle.controls.back() : bundle.guides[i].points.front();
    const double from = i == 0 ? 0 : parameters[2 * i - 1];
    const double to = i == count ? spans : parameters[2 * i];
    if (first == last && to - from < 1) {
      sections.push_back({first});
      continue;
    }
    const double size =
        lengthOf(sampleSplineBetween(bundle.controls, from, to, 1 + static_cast<int>(4 * (to - from))));
    Polyline line =
        sampleSplineBetween(bundle.controls, from, to, 1 + static_cast<int>(gap > 0 ? 1.03 * size / gap : 0));
    bendOnto(line, first, last, 2 * bundle.turnRadius);
    sections.push_back(refined(line, bundle.pitch));
  }
  return joinSections(bundle, sections);
}

}  // namespace loomwright
