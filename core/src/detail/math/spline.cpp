#include "detail/math/spline.h"

namespace loomwright {

namespace {

Stencil stencilOfSpan(int spans, int span, std::array<double, 4> weights) noexcept {
  // The control point beyond each end mirrors the one inside it.
  if (span == 0) weights = {0, weights[1] + 2 * weights[0], weights[2] - weights[0], weights[3]};
  if (span == spans - 1) weights = {weights[0], weights[1] - weights[3], weights[2] + 2 * weights[3], 0};
  Stencil stencil;
  for (int i = 0; i < 4; ++i) {
    if (weights[i] == 0) continue;
    stencil.points[stencil.size] = span - 1 + i;
    stencil.weights[stencil.size++] = weights[i];
  }
  return stencil;
}

}  // namespace

Stencil splineStencil(int spans, double parameter) noexcept {
  const int span = std::clamp(static_cast<int>(parameter), 0, spans - 1);
  const double t = parameter - span;
  const double u = 1 - t;
  return stencilOfSpan(
      spans, span,
      {u * u * u / 6, 2.0 / 3 - t * t * (1 - t / 2), 2.0 / 3 - u * u * (1 - u / 2), t * t * t / 6});
}

Stencil splineSlope(int spans, double parameter) noexcept {
  const int span = std::clamp(static_cast<int>(parameter), 0, spans - 1);
  const double t = parameter - span;
  const double u = 1 - t;
  return stencilOfSpan(spans, span, {-u * u / 2, t * (1.5 * t - 2), u * (2 - 1.5 * u), t * t / 2});
}

Polyline traceSpline(const Polyline& controls, int perSpan) {
  const int spans = static_cast<int>(controls.size()) - 1;
  Polyline line(spans * perSpan + 1, controls.front());
  for (int i = 1; i < spans * perSpan; ++i) {
    line[i] = splineStencil(spans, static_cast<double>(i) / perSpan).of(controls);
  }
  line.back() = controls.back();
  return line;
}

Polyline sampleSpline(const Polyline& controls, double greatestGap) {
  constexpr int kPerSpan = 8;
  constexpr int kLeastPieces = 12;
  const int spans = static_cast<int>(controls.size()) - 1;
  const std::vector<double> along = distancesAlong(traceSpline(controls, kPerSpan));
  for (int pieces = std::max({kLeastPieces, spans, static_cast<int>(1.02 * along.back() / greatestGap) + 1});;
       pieces += pieces / 4 + 1) {
    Polyline line(pieces + 1, controls.back());
    line.front() = controls.front();
    double widest = 0;
    std::size_t next = 1;
    for (int i = 1; i <= pieces; ++i) {
      const double wanted = along.back() * i / pieces;
      while (next + 1 < along.size() && along[next] < wanted) ++next;
      const double piece = along[next] - along[next - 1];
      const double parameter = static_cast<double>(next) - (piece > 0 ? (along[next] - wanted) / piece : 0);
      if (i < pieces) line[i] = splineStencil(spans, parameter / kPerSpan).of(controls);
      widest = std::max(widest, length(line[i] - line[i - 1]));
    }
    if (widest <= greatestGap) return line;
  }
}

Polyline sampleSplineBetween(const Polyline& controls, double from, double to, int pieces) {
  const int spans = static_cast<int>(controls.size()) - 1;
  const int steps = 1 + static_cast<int>(8 * (to - from));
  const auto at = [&](double step) {
    return splineStencil(spans, from + (to - from) * step / steps).of(controls);
  };
  Polyline trace;
  for (int step = 0; step <= steps; ++step) trace.push_back(at(step));
  const std::vector<double> along = distancesAlong(trace);
  Polyline line;
  int next = 1;
  for (int i = 0; i <= pieces; ++i) {
    const double wanted = along.back() * i / pieces;
    while (next < steps && along[next] < wanted) ++next;
    const double piece = along[next] - along[next - 1];
    line.push_back(at(next - (piece > 0 ? (along[next] - wanted) / piece : 0)));
  }
  return line;
}

Polyline fitSpline(const Polyline& line, int spans) {
  const Polyline knots = evenlySpaced(line, spans);
  Polyline controls = knots;
  for (int sweep = 0; sweep < 3; ++sweep) {
    for (int i = 1; i < spans; ++i) controls[i] = 1.5 * knots[i] - 0.25 * (controls[i - 1] + controls[i + 1]);
  }
  return controls;
}

}  // namespace loomwright
