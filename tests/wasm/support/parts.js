/** Parts with holes and pockets, and measures of a line against them that share no code with the core. */

import { distance, distanceToObject, dot, heading } from "./measure-detail.js";

const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const cross = (a, b) =>
  [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);

/** Gives numbers between two limits. */
export function seeded(seed) {
  let state = 7919 * seed + 104_729;
  return (low = 0, high = 1) => {
    state = (state * 48_271) % 2_147_483_647;
    return low + ((high - low) * state) / 2_147_483_647;
  };
}

/** Rings of points, all of one length, joined in turn. */
function loft(rings) {
  const count = rings[0].length;
  const triangles = rings.slice(1).flatMap((_, ring) =>
    rings[0].flatMap((_, at) => {
      const [a, b] = [ring * count + at, ring * count + ((at + 1) % count)];
      return [a, b, b + count, a, b + count, a + count];
    }),
  );
  return { shape: "mesh", position: [0, 0, 0], vertices: rings.flat(2), triangles };
}

/** A square plate across z, with a round bore whose top is shifted by `slant`. A thickness of 0 makes a sheet. */
export function boredPlate({ centre: [x, y, z], side, bore, thickness, slant = [0, 0] }) {
  const angles = Array.from({ length: 24 }, (_, at) => (at * Math.PI) / 12);
  const ring = (radius, [dx, dy], height) =>
    angles.map((angle) => [
      x + dx + radius(angle) * Math.cos(angle),
      y + dy + radius(angle) * Math.sin(angle),
      z + height,
    ]);
  const rim = (angle) => side / 2 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
  const under = [ring(rim, [0, 0], 0), ring(() => bore / 2, [0, 0], 0)];
  return loft(
    thickness === 0
      ? under
      : [...under, ring(() => bore / 2, slant, thickness), ring(rim, [0, 0], thickness), under[0]],
  );
}

export function meshBox(position, size) {
  const ring = (scale, z) =>
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([x, y]) =>
      [scale * x, scale * y, z].map((sign, axis) => position[axis] + (sign * size[axis]) / 2),
    );
  return loft([ring(0, -1), ring(1, -1), ring(1, 1), ring(0, 1)]);
}

/** A round pipe along a flat path, closed at its start. */
export function blindPipe(path, radius) {
  const rings = path.map((point, at) => {
    const [x, y] = heading(path[at - 1] ?? point, path[at + 1] ?? point);
    return Array.from({ length: 12 }, (_, step) => {
      const [across, up] = [Math.cos, Math.sin].map((part) => radius * part((step * Math.PI) / 6));
      return [point[0] - y * across, point[1] + x * across, point[2] + up];
    });
  });
  return loft([rings[0].map(() => path[0]), ...rings]);
}

function crossings({ position, vertices, triangles }, from, to) {
  const corner = (at) => position.map((value, axis) => value + vertices[3 * triangles[at] + axis]);
  const points = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = [0, 1, 2].map((which) => corner(at + which));
    const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
    const [before, after] = [from, to].map((end) => dot(minus(end, corners[0]), normal));
    if (!(before * after < 0)) continue;
    const point = from.map((value, axis) => value + ((to[axis] - value) * before) / (before - after));
    const isInside = (one, which) =>
      dot(cross(minus(corners[(which + 1) % 3], one), minus(point, one)), normal) >= 0;
    if (corners.every(isInside)) points.push(point);
  }
  return points;
}

/** The places where a line is in a solid or crosses a mesh, other than within half a millimetre of a connector. */
export function piercings({ objects, connectors }, line) {
  const places = line.slice(1).flatMap((to, before) => {
    const from = line[before];
    const steps = Math.ceil(2 * distance(from, to));
    const samples = Array.from({ length: steps }, (_, step) =>
      from.map((value, axis) => value + ((to[axis] - value) * step) / steps),
    );
    return objects.flatMap((object) =>
      object.shape === "mesh"
        ? crossings(object, from, to)
        : samples.filter((point) => distanceToObject(point, object) <= 0),
    );
  });
  return places.filter((place) => connectors.every(({ position }) => distance(position, place) > 0.5));
}

/** In degrees, from one bundle into the next. */
export function sharpestTurn({ bundles, cableBundles }) {
  const ends = (id) => {
    const { points } = bundles.find((bundle) => bundle.id === id);
    return [points.slice(0, 2), points.slice(-2).reverse()];
  };
  const turns = Object.values(cableBundles).flatMap((ids) =>
    ids.slice(1).flatMap((id, before) =>
      ends(ids[before]).flatMap((one) =>
        ends(id)
          .filter((other) => distance(one[0], other[0]) === 0)
          .map((other) => Math.acos(Math.min(1, -dot(heading(...one), heading(...other))))),
      ),
    ),
  );
  return (Math.max(0, ...turns) * 180) / Math.PI;
}

/** A floor with boxes on it. A `rough` one has thick cables, meshes, and connectors on surfaces and facing any way. */
export function floorScene(seed, { rough = false } = {}) {
  const within = seeded(seed);
  const below = (count) => Math.floor(within(0, count));
  const boxes = Array.from({ length: below(rough ? 6 : 3) }, () => ({
    position: [within(150, 650), within(150, 350), within(60, 170)],
    size: [within(2, 200), within(20, 200), within(20, 200)],
  }));
  const isFree = (point, margin) =>
    point[2] > margin && boxes.every((box) => distanceToObject(point, { shape: "box", ...box }) > margin);
  const onSurface = () => {
    const box = boxes[below(boxes.length + 1)];
    if (!box) return { position: [within(0, 800), within(0, 500), 0], direction: [0, 0, 1] };
    const direction = [0, 0, 0].with(below(3), within() < 0.5 ? 1 : -1);
    const position = box.position.map(
      (value, axis) => value + box.size[axis] * (direction[axis] / 2 || within(-0.45, 0.45)),
    );
    return { position, direction };
  };
  const connectors = [];
  for (const count = 4 + below(8); connectors.length < count; ) {
    const isMounted = rough && within() < 0.5;
    const anyWay = rough && within() < 0.5 ? [0, 0, 0].map(() => within(-1, 1)) : undefined;
    const connector = isMounted
      ? onSurface()
      : { position: [within(0, 800), within(0, 500), within(15, 300)], direction: anyWay };
    const ahead = connector.position.map(
      (value, axis) => value + (isMounted ? 30 * connector.direction[axis] : 0),
    );
    const isBare =
      !isMounted ||
      isFree(
        connector.position.map((value, axis) => value + connector.direction[axis]),
        0,
      );
    if (isFree(ahead, 15) && isBare) connectors.push({ id: `J${connectors.length}`, ...connector });
  }
  const cables = Array.from({ length: 3 + below(13) }, (_, at) => {
    const from = below(connectors.length);
    const to = (from + 1 + below(connectors.length - 1)) % connectors.length;
    return { id: `W${at}`, from: `J${from}`, to: `J${to}`, diameter: within(1, rough ? 16 : 5) };
  });
  const floor = { shape: "box", position: [400, 250, -1], size: [900, 600, 2], clippable: true };
  return {
    grid: seed % 2 === 1 ? { min: [0, 0, 0], max: [800, 500, 300], size: [21, 14, 9] } : undefined,
    clearance: within() < 0.5 ? 0 : within(0, 5),
    objects: [
      floor,
      ...boxes.map((box) =>
        rough && within() < 0.6 ? meshBox(box.position, box.size) : { shape: "box", ...box },
      ),
    ],
    connectors,
    cables,
  };
}
