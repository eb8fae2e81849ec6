/** The triangles of a glTF scene. Materials, textures and animations are never read. */

import { inputError, LoomwrightError, messageOf } from "../../../error.js";
import type { Notes } from "../../notes.js";
import {
  type Affine,
  checkTriangles,
  compose,
  IDENTITY,
  Instances,
  type Mesh,
  type Model,
} from "../model.js";
import { Buffers, cached, denormalise, type ReadBeside } from "./buffers.js";
import { type Container, type Gltf, item, type Node, openGlb, openText, type Primitive } from "./document.js";

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

type Numbers = Iterable<number> | undefined;

function fromSteps(translation: Numbers, rotation: Numbers, scale: Numbers): Affine {
  const [x = 0, y = 0, z = 0, w = 1] = rotation ?? [];
  const [sx = 1, sy = 1, sz = 1] = scale ?? [];
  const [tx = 0, ty = 0, tz = 0] = translation ?? [];
  const k = 2 / (x * x + y * y + z * z + w * w || 1);
  return [
    ...[1 - k * (y * y + z * z), k * (x * y + z * w), k * (x * z - y * w)].map((value) => value * sx),
    ...[k * (x * y - z * w), 1 - k * (x * x + z * z), k * (y * z + x * w)].map((value) => value * sy),
    ...[k * (x * z + y * w), k * (y * z - x * w), 1 - k * (x * x + y * y)].map((value) => value * sz),
    ...[tx, ty, tz],
  ];
}

function transformOf({ matrix, translation, rotation, scale }: Node): Affine {
  return matrix ? matrix.filter((_, at) => at % 4 !== 3) : fromSteps(translation, rotation, scale);
}

async function copiesOf(node: Node, buffers: Buffers, instances: Instances): Promise<Affine[]> {
  const attributes = node.extensions?.EXT_mesh_gpu_instancing?.attributes ?? {};
  const read = async (name: string, type: "VEC3" | "VEC4"): Promise<Float64Array | undefined> =>
    attributes[name] === undefined ? undefined : buffers.numbers(attributes[name], type);
  const [moves, turns, scales] = [
    await read("TRANSLATION", "VEC3"),
    await read("ROTATION", "VEC4"),
    await read("SCALE", "VEC3"),
  ];
  const count = turns ? turns.length / 4 : ((moves ?? scales)?.length ?? 3) / 3;
  const copies: Affine[] = [];
  for (let at = 0; at < count; at += 1) {
    if (at > 0) instances.visit(0);
    copies.push(fromSteps(moves?.subarray(3 * at), turns?.subarray(4 * at), scales?.subarray(3 * at)));
  }
  return copies;
}

async function readPrimitive(gltf: Gltf, buffers: Buffers, primitive: Primitive): Promise<Mesh | undefined> {
  const { attributes, indices, mode = TRIANGLES, extensions } = primitive;
  if (attributes.POSITION === undefined || mode < TRIANGLES) return undefined;
  const draco = extensions?.KHR_draco_mesh_compression;
  if (draco?.attributes.POSITION !== undefined) {
    const { decodeDraco } = await import("./draco.js");
    const mesh = await decodeDraco(await buffers.view(draco.bufferView), draco.attributes.POSITION);
    buffers.spend(mesh.vertices.byteLength + mesh.triangles.byteLength);
    denormalise(mesh.vertices, item(gltf.accessors, attributes.POSITION, "accessor"));
    return mesh;
  }
  const vertices = await buffers.numbers(attributes.POSITION, "VEC3");
  const order = indices === undefined ? undefined : await buffers.numbers(indices, "SCALAR");
  if (mode !== STRIP && mode !== FAN) return { vertices, triangles: order };
  const count = Math.max(0, (order?.length ?? vertices.length / 3) - 2);
  checkTriangles(count);
  const triangles = Array.from({ length: count }, (_, at) =>
    mode === FAN ? [0, at + 1, at + 2] : [at, at + 1 + (at % 2), at + 2 - (at % 2)],
  );
  return { vertices, triangles: triangles.flat().map((at) => order?.[at] ?? at) };
}

function rootNodes({ scenes, scene = 0, nodes = [] }: Gltf, notes: Notes): number[] {
  if (scenes?.length) {
    if (scenes.length > 1) notes.add("The file has several scenes, and one is read", `number ${scene}`);
    return item(scenes, scene, "scene").nodes ?? [];
  }
  const inner = new Set(nodes.flatMap(({ children = [] }) => children));
  return [...nodes.keys()].filter((index) => !inner.has(index));
}

async function readParts(container: Container, readBeside: ReadBeside, notes: Notes): Promise<Instances> {
  const { gltf } = container;
  gltf.nodes ??= gltf.meshes?.map((_, mesh) => ({ mesh }));
  const buffers = new Buffers(container, readBeside);
  const meshOf = cached((primitive: Primitive) => readPrimitive(gltf, buffers, primitive));
  const instances = new Instances();
  const visit = async (index: number, outer: Affine, depth: number): Promise<void> => {
    instances.visit(depth);
    const node = item(gltf.nodes, index, "node");
    const transform = compose(outer, transformOf(node));
    const shape = node.mesh === undefined ? undefined : item(gltf.meshes, node.mesh, "mesh");
    const name = node.name ?? shape?.name ?? `node ${index}`;
    if (node.skin !== undefined)
      notes.add("These parts have a skeleton, and are read without its pose", name);
    for (const copy of shape ? await copiesOf(node, buffers, instances) : []) {
      for (const [at, primitive] of shape?.primitives.entries() ?? []) {
        if (at > 0) instances.visit(0);
        const mesh = await meshOf(primitive);
        if (mesh) instances.add({ ...mesh, name, transform: compose(transform, copy) });
        else notes.add("The points and lines of these parts block nothing, and are left out", name);
      }
    }
    for (const child of node.children ?? []) await visit(child, transform, depth + 1);
  };
  for (const index of rootNodes(gltf, notes)) await visit(index, IDENTITY, 0);
  return instances;
}

/** Reads the text of a `.gltf`, or the bytes of a `.glb`. */
export async function readGltf(
  file: string | Uint8Array,
  readBeside: ReadBeside,
  notes: Notes,
): Promise<Model> {
  try {
    const { parts } = await readParts(
      typeof file === "string" ? openText(file) : openGlb(file),
      readBeside,
      notes,
    );
    return { format: "glTF", parts, unit: { symbol: "m", millimetres: 1000 }, up: "y" };
  } catch (error) {
    // Bad base64, a bad escape in an address and a decoder's trap end here.
    throw error instanceof LoomwrightError
      ? error
      : inputError(`The glTF file is damaged: ${messageOf(error)}.`);
  }
}
