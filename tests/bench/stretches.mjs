/** A harness's shortest stretches of both kinds, measured from its routes alone. Infinite where there is none. */
export function shortestStretches({ routes }) {
  const neighbours = new Map();
  const join = (a, b) => neighbours.set(String(a), (neighbours.get(String(a)) ?? new Set()).add(String(b)));
  for (const route of Object.values(routes)) {
    for (let i = 1; i < route.length; i++) {
      join(route[i - 1], route[i]);
      join(route[i], route[i - 1]);
    }
  }
  const least = { minBranchSpacing: Infinity, minTerminalToBranch: Infinity };
  for (const route of Object.values(routes)) {
    const stretches = [0];
    for (const [i, point] of route.entries()) {
      if (i > 0)
        stretches.push(
          stretches.pop() + Math.hypot(...point.map((value, axis) => value - route[i - 1][axis])),
        );
      if (neighbours.get(String(point))?.size >= 3) stretches.push(0);
    }
    if (stretches.length === 1) continue;
    least.minTerminalToBranch = Math.min(least.minTerminalToBranch, stretches[0], stretches.at(-1));
    least.minBranchSpacing = Math.min(least.minBranchSpacing, ...stretches.slice(1, -1));
  }
  return least;
}
