#pragma once

#include "detail/math/block_system.h"
#include "detail/math/polyline.h"

// Uniform cubic B-splines that start at their first control point, towards the second and with no curvature,
// and end likewise. The parameter runs from 0 to the number of spans.
namespace loomwright {

/// The point at `parameter`, by indices of control points.
Stencil splineStencil(int spans, double parameter) noexcept;
/// The derivative there.
Stencil splineSlope(int spans, double parameter) noexcept;
/// `perSpan` points for each span, and the end.
Polyline traceSpline(const Polyline& controls, int perSpan);
/// Points on the spline at even distances, of `greatestGap` at most.
Polyline sampleSpline(const Polyline& controls, double greatestGap);
/// The same between two parameters, in `pieces`.
Polyline sampleSplineBetween(const Polyline& controls, double from, double to, int pieces);
/// The control points of a spline of so many spans that follows the line.
Polyline fitSpline(const Polyline& line, int spans);

}  // namespace loomwright
