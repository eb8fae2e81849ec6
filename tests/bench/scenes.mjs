// Synthetic scenes for the benchmarks and experiments: a floor with ribs and parts, a heater and a tray, and
// cables from clusters of connectors at one end to clusters at the other, as the paper's section 4 describes.

/** Mulberry32: numbers from 0 up to 1. */
export function seededRandom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

const CELL = [20, 20, 15];
const AXES = [0, 1, 2];

function furnish(extent, between) {
  const [length, width, height] = extent;
  const tall = Math.max(height, 20);
  // Off the grid's planes, so that no node lies exactly on a face.
  const at = (...shares) => shares.map((share, axis) => Math.round(share * extent[axis]) + 0.3);
  const objects = [];
  if (height > 0) {
    objects.push({
      id: "floor",
      shape: "box",
      position: [length / 2, width / 2, -8],
      size: [length + 40, width + 40, 10],
      clippable: true,
    });
  }
  for (let i = 0; i < (height > 0 ? 10 : 5); i++) {
    const isRib = i % 3 === 0;
    const size = isRib
      ? [8, between(0.3, 0.5) * width, between(0.5, 0.8) * tall]
      : [between(0.06, 0.14) * length, between(0.15, 0.3) * width, between(0.25, 0.45) * tall];
    objects.push({
      id: `${isRib ? "rib" : "part"} ${i + 1}`,
      shape: "box",
      position: at(between(0.25, 0.85), between(0.2, 0.8), isRib ? 0.25 : between(0.1, 0.55)),
      size: size.map(Math.round),
      clippable: i % 2 === 0,
    });
  }
  objects.push({
    id: "heater",
    shape: "sphere",
    position: at(between(0.4, 0.6), between(0.35, 0.65), 0.3),
    radius: Math.round(0.08 * width),
    heat: { range: Math.round(0.4 * width), penalty: 4 },
  });
  objects.push({
    id: "tray",
    shape: "box",
    solid: false,
    position: at(0.5, between(0.2, 0.8), 0.1),
    size: [0.6 * length, 0.12 * width, 0.25 * tall].map(Math.round),
    costFactor: 0.7,
  });
  return objects;
}

function isClear(objects, point) {
  return objects.every(({ solid, position, size, radius }) => {
    const half = (axis) => (size ? size[axis] / 2 : radius) + 2;
    return solid === false || AXES.some((axis) => Math.abs(point[axis] - position[axis]) > half(axis));
  });
}

/**
 * `size` counts nodes. With `hubs`, all cables start at that many connectors. `refinement` divides the cells, so
 * that one scene can be had at several resolutions.
 */
export function generateScene({ size, cables, hubs = 0, seed = 1, refinement = 1 }) {
  const random = seededRandom(seed);
  const between = (least, greatest) => least + (greatest - least) * random();
  const extent = AXES.map((axis) => (size[axis] - 1) * CELL[axis]);
  const objects = furnish(extent, between);

  const connectors = [];
  const taken = new Set();
  const cluster = (least, greatest) => [between(least, greatest), between(0.15, 0.85), between(0.2, 0.8)];
  const connectorNear = (centre) => {
    for (let spread = 1; ; spread *= 1.02) {
      const position = AXES.map((axis) => {
        const share = centre[axis] + spread * between(-1, 1) * (axis === 0 ? 0.07 : 0.22);
        return Math.round(Math.min(1, Math.max(0, share)) * (size[axis] - 1)) * CELL[axis];
      });
      if (taken.has(String(position)) || !isClear(objects, position)) continue;
      taken.add(String(position));
      connectors.push({ id: `J${connectors.length + 1}`, position });
      return connectors.at(-1).id;
    }
  };
  const starts = [cluster(0.05, 0.2), cluster(0.05, 0.2)];
  const ends = [cluster(0.65, 0.8), cluster(0.8, 0.95), cluster(0.65, 0.95)];
  const hubIds = Array.from({ length: hubs }, (_, i) => connectorNear(starts[i % starts.length]));
  return {
    version: 1,
    name: `${size.join("×")}, ${cables} cables${hubs ? `, ${hubs} hubs` : ""}, seed ${seed}`,
    grid: {
      min: [0, 0, 0],
      max: extent,
      size: size.map((count) => Math.round((count - 1) * refinement) + 1),
    },
    field: { clip: { range: Math.round(extent[1] / 4), penalty: 1 }, openSpace: { range: 25, penalty: 0.5 } },
    objects,
    cables: Array.from({ length: cables }, (_, i) => ({
      id: `W${i + 1}`,
      from: hubs ? hubIds[i % hubs] : connectorNear(starts[i % starts.length]),
      to: connectorNear(ends[i % ends.length]),
      diameter: 2,
    })),
    connectors,
  };
}

/** The sizes of the paper's cases A to C, and larger ones. */
export const SIZES = {
  A: { size: [54, 17, 12], cables: 10 },
  B: { size: [54, 15, 14], cables: 17 },
  "B, hubs": { size: [54, 15, 14], cables: 17, hubs: 2 },
  C: { size: [65, 42, 37], cables: 22 },
  "C, hubs": { size: [65, 42, 37], cables: 22, hubs: 2 },
  "100 cables": { size: [44, 28, 17], cables: 100 },
  "million nodes": { size: [140, 90, 80], cables: 22 },
};
