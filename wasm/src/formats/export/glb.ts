/** The harness as binary glTF: in metres with y up, a node for each bundle, connector, clip, grommet and splice. */

import type { Detail } from "../../detail.js";
import type { Network } from "../../network.js";
import type { Harness } from "../../result.js";
import type { Scene, Vec3 } from "../../scene.js";
import { distance } from "../polyline.js";
import { millimetresPer } from "../units.js";
import { fixingsOf } from "./fixings.js";
import { bundlesOf, type ExportOptions, networkOf, titleOf, wiresToCut } from "./harness.js";
import { along, type Surface, sleeve, tube } from "./tube.js";

const [FLOAT, UNSIGNED_INT, VERTEX_DATA, INDEX_DATA] = [5126, 5125, 34962, 34963];
const COLORS = {
  bundle: "#3a3f47",
  wire: "#d9822b",
  connector: "#e8e4d8",
  clip: "#2f7fd1",
  grommet: "#1d1f23",
  splice: "#b87333",
};

interface Part {
  name: string;
  color: string;
  surfaces: Surface[];
  extras?: object;
}

function material(hex: string): object {
  const linear = [1, 3, 5].map((at) => (Number.parseInt(hex.slice(at, at + 2), 16) / 255) ** 2.2);
  return {
    name: hex,
    pbrMetallicRoughness: { baseColorFactor: [...linear, 1], metallicFactor: 0, roughnessFactor: 0.6 },
  };
}

function partsOf(scene: Scene, network: Network): Part[] {
  const wires = new Map(wiresToCut(scene, network).map((wire) => [wire.id, wire]));
  const parts: Part[] = [];
  const thickest = new Map<string, number>();
  const bundles = bundlesOf(scene, network);
  for (const { id, cables, points, length, clips, diameter } of bundles) {
    const held = cables.flatMap((cable) => wires.get(cable) ?? []);
    const own = /^#[\da-f]{6}$/i.exec(held[0]?.color ?? "")?.[0] ?? COLORS.wire;
    const surfaces = [tube(points, diameter / 2)];
    parts.push({
      name: id,
      color: held.length > 1 ? COLORS.bundle : own,
      surfaces,
      extras: { cables, diameter, length },
    });
    for (const [at, { position, tangent, foot }] of clips.entries()) {
      const band = tube(
        [-0.4, 0.4].map((far) => along(position, tangent, far * diameter)),
        0.7 * diameter,
      );
      parts.push({
        name: `${id} clip ${at + 1}`,
        color: COLORS.clip,
        surfaces: [band, tube([foot, position], diameter / 4)],
      });
    }
  }
  const around = (centre: Vec3, way: Vec3, length: number): Vec3[] =>
    [-0.5, 0.5].map((side) => along(centre, way, (side * length) / (Math.hypot(...way) || 1)));
  for (const { id, kind, position, direction, tangent, bore, length, diameter, clip } of fixingsOf(bundles)) {
    if (kind === "grommet") {
      const surfaces = [sleeve(around(position, direction ?? tangent, length), bore / 2, 0.65 * bore)];
      parts.push({ name: id, color: COLORS.grommet, surfaces, extras: { bore, length } });
    } else {
      const stem =
        clip && distance(clip.foot, position) > 0 ? [tube([clip.foot, position], diameter / 4)] : [];
      const band = tube(around(position, tangent, 0.8 * diameter), 0.7 * diameter);
      parts.push({ name: id, color: COLORS.clip, surfaces: [band, ...stem] });
    }
  }
  for (const { id, net, pieces, position, bundles: sides } of network.splices ?? []) {
    const beside = network.bundles.filter((bundle) => sides.includes(bundle.id));
    const diameter = Math.max(...beside.map((bundle) => bundle.diameter));
    const [before = position, after = position] = beside.map(({ from, points }) =>
      "splice" in from && from.splice === id ? points[1] : points.at(-2),
    );
    const way = distance(before, after) > 0 ? along(after, before, -1) : ([1, 0, 0] as Vec3);
    const surfaces = [tube(around(position, way, 2 * diameter), 0.65 * diameter)];
    parts.push({ name: id, color: COLORS.splice, surfaces, extras: { net, pieces } });
  }
  for (const { from, to, diameter } of wires.values())
    for (const end of [from, to]) thickest.set(end, Math.hypot(thickest.get(end) ?? 0, diameter));
  for (const { id, position, direction } of scene.connectors) {
    const radius = thickest.get(id);
    if (!position || !radius) continue;
    const way = direction ?? [0, 0, 1];
    const ends = [-1, 1].map((sign) => along(position, way, (sign * radius) / Math.hypot(...way)));
    parts.push({ name: id, color: COLORS.connector, surfaces: [tube(ends, radius)] });
  }
  return parts;
}

function container(
  json: object,
  arrays: (Float32Array | Uint32Array)[],
  binaryBytes: number,
): Uint8Array<ArrayBuffer> {
  const text = new TextEncoder().encode(JSON.stringify(json));
  const textEnd = 20 + 4 * Math.ceil(text.length / 4);
  const bytes = new Uint8Array(textEnd + (binaryBytes > 0 ? 8 + binaryBytes : 0)).fill(0x20, 20, textEnd);
  const words = new Uint32Array(bytes.buffer);
  // "glTF", "JSON" and "BIN".
  words.set([0x46546c67, 2, bytes.length, textEnd - 20, 0x4e4f534a]);
  bytes.set(text, 20);
  if (binaryBytes > 0) words.set([binaryBytes, 0x004e4942], textEnd / 4);
  let at = textEnd + 8;
  for (const array of arrays) {
    bytes.set(new Uint8Array(array.buffer), at);
    at += array.byteLength;
  }
  return bytes;
}

export function glb(
  scene: Scene,
  candidate: Harness,
  detail?: Detail,
  _options?: ExportOptions,
): Uint8Array<ArrayBuffer> {
  const metres = millimetresPer(scene.units ?? "mm") / 1000;
  const upright = (points: Vec3[], scale: number): Float32Array =>
    new Float32Array(points.flatMap(([x, y, z]) => [x * scale, z * scale, -y * scale]));
  const arrays: (Float32Array | Uint32Array)[] = [];
  const accessors: object[] = [];
  const bufferViews: object[] = [];
  let byteLength = 0;
  const store = (array: Float32Array | Uint32Array, more: object = {}): number => {
    const isVector = array instanceof Float32Array;
    bufferViews.push({
      buffer: 0,
      byteOffset: byteLength,
      byteLength: array.byteLength,
      target: isVector ? VERTEX_DATA : INDEX_DATA,
    });
    const kind = isVector
      ? { componentType: FLOAT, type: "VEC3", count: array.length / 3 }
      : { componentType: UNSIGNED_INT, type: "SCALAR", count: array.length };
    accessors.push({ bufferView: arrays.length, ...kind, ...more });
    byteLength += array.byteLength;
    return arrays.push(array) - 1;
  };

  const network = networkOf(scene, candidate, detail);
  const parts = partsOf(scene, network);
  const colors = [...new Set(parts.map(({ color }) => color))];
  const meshes = parts.map(({ name, color, surfaces }) => ({
    name,
    primitives: surfaces.map(({ positions, normals, triangles }) => {
      const stored = upright(positions, metres);
      const [min, max] = [Math.min, Math.max].map((pick) =>
        [0, 1, 2].map((axis) =>
          stored.filter((_, at) => at % 3 === axis).reduce((one, other) => pick(one, other)),
        ),
      );
      return {
        attributes: { POSITION: store(stored, { min, max }), NORMAL: store(upright(normals, 1)) },
        indices: store(new Uint32Array(triangles)),
        material: colors.indexOf(color),
      };
    }),
  }));
  const hasShape = parts.length > 0;
  const root = {
    name: scene.name || "Harness",
    extras: { harness: titleOf(candidate, detail), closedLoops: network.loops },
    ...(hasShape && { children: parts.map((_, at) => at + 1) }),
  };
  const json = {
    asset: { version: "2.0", generator: "Loomwright" },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [root, ...parts.map(({ name, extras }, mesh) => ({ name, mesh, extras }))],
    ...(hasShape && {
      meshes,
      materials: colors.map(material),
      accessors,
      bufferViews,
      buffers: [{ byteLength }],
    }),
  };
  return container(json, arrays, byteLength);
}
