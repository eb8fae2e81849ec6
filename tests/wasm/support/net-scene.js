/** A ground net and two cables over a clippable floor, with room for splices. */
export function netScene() {
  const ground = (id, to, crossSection) => ({
    id,
    from: "G",
    fromPin: "1",
    to,
    toPin: "2",
    crossSection,
    diameter: 2,
  });
  const wires = [ground("g1", "A", 1), ground("g2", "B", 1), ground("g3", "C", 0.75)];
  return {
    grid: { min: [0, 0, 20], max: [1200, 600, 60], size: [31, 16, 2] },
    objects: [
      { id: "floor", shape: "box", position: [600, 300, -5], size: [1600, 1000, 10], clippable: true },
    ],
    connectors: [
      { id: "G", position: [0, 280, 20] },
      { id: "A", position: [1200, 0, 20] },
      { id: "B", position: [1200, 600, 20] },
      { id: "C", position: [480, 600, 20] },
    ],
    cables: [
      { id: "W1", from: "G", to: "A", class: "power" },
      { id: "W2", from: "G", to: "B" },
    ],
    nets: [
      {
        id: "GND",
        ends: [{ connector: "G", pin: "1" }, ...wires.map(({ to }) => ({ connector: to, pin: "2" }))],
        wires,
      },
    ],
    rules: { minTerminalToBranch: 120, minBranchSpacing: 120 },
  };
}

export async function finished(engine, scene) {
  const result = await engine.route(scene, { weights: [0.7], iterations: 5 });
  const candidate = result.candidates[result.weights[0].best];
  return { result, candidate, detail: await engine.detail(scene, candidate, { equilibrium: false }) };
}

export const lengthOf = (line) =>
  line
    .slice(1)
    .reduce((sum, point, at) => sum + Math.hypot(...point.map((value, axis) => value - line[at][axis])), 0);
