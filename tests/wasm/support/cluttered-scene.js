import { distanceToObject } from "./measure-detail.js";

export const WORKSHOP_RULES = {
  minBranchSpacing: 70,
  minTerminalToBranch: 35,
  bendRadiusFactor: 3,
  clipSpacing: [30, 200],
  branchToClip: [10, 100],
};

/** Ribs, boxes and a heater over a clippable floor, with three clusters of connectors. */
export function clutteredScene(seed, { hubs = false } = {}) {
  let state = 1 + seed * 7919;
  const between = (least, greatest) => {
    state = (state * 48271) % 2147483647;
    return least + ((greatest - least) * state) / 2147483647;
  };
  const objects = [
    { id: "floor", shape: "box", position: [500, 150, -10], size: [1100, 400, 10], clippable: true },
  ];
  for (let i = 0; i < 10; i++) {
    const isRib = i % 3 === 0;
    const size = isRib
      ? [6, between(90, 170), between(90, 130)]
      : [between(50, 150), between(50, 110), between(30, 80)];
    const position = [between(120, 880), between(50, 250), isRib ? size[2] / 2 - 6 : between(20, 110)];
    objects.push({ id: `part ${i}`, shape: "box", position, size, clippable: i % 2 === 0 });
  }
  const heat = { range: 110, penalty: 4 };
  objects.push({ id: "heater", shape: "sphere", position: [between(300, 600), 150, 50], radius: 24, heat });

  const connectors = [];
  function connectorNear(x) {
    for (;;) {
      const position = [
        20 * Math.round(between(x - 90, x + 90) / 20),
        20 * Math.round(between(3, 12)),
        15 * Math.round(between(2, 10)),
      ];
      const isTaken = connectors.some((other) => `${other.position}` === `${position}`);
      if (isTaken || objects.some((object) => distanceToObject(position, object) < 6)) continue;
      connectors.push({ id: `J${connectors.length + 1}`, position });
      return connectors.at(-1).id;
    }
  }
  const sources = hubs ? [connectorNear(140), connectorNear(140)] : [];
  const cables = Array.from({ length: hubs ? 17 : 10 }, (_, k) => ({
    id: `W${k + 1}`,
    from: sources[k % 2] ?? connectorNear(140),
    to: connectorNear(k % 3 === 0 ? 680 : 900),
    diameter: 2,
  }));
  return {
    grid: { min: [0, 0, 0], max: [1000, 300, 180], size: [51, 16, 13] },
    field: { clip: { range: 75, penalty: 1 }, openSpace: { range: 25, penalty: 0.5 } },
    objects,
    connectors,
    cables,
    rules: WORKSHOP_RULES,
  };
}
