/** Meshes cross to the core once, as typed arrays. A scene that follows names them by id. */

import type { MeshUse } from "../core-module.js";
import { LIMITS } from "../limits.js";
import type { Scene } from "../scene.js";
import type { MeshRequest } from "./protocol.js";

/** The core keeps this much besides the meshes of the latest scene, for an undo or a second session. */
const SPARE = { triangles: 1_500_000, meshes: 10_000 };
/** As the core's limit on any number in a scene. */
const GREATEST_COORDINATE = 1e12;

interface Sent {
  id: number;
  triangles: number;
  checksum: number;
}

const scratch = new Float64Array(1);
const words = new Int32Array(scratch.buffer);

function checksumOf(...lists: unknown[][]): number {
  let [low, high] = [0, 0];
  for (const list of lists) {
    for (let at = 0; at < list.length; at += 1) {
      const value = list[at];
      scratch[0] = typeof value === "number" ? value : Number.NaN;
      low = Math.imul(low ^ (words[0] as number), 0x9e3779b1) + (high >>> 15);
      high = Math.imul(high ^ (words[1] as number), 0x85ebca6b) + (low >>> 13) + 1;
    }
  }
  return (low >>> 11) * 2 ** 32 + (high >>> 0);
}

/** Nothing for a mesh with any fault: that stays in the scene's text, for the core to name. */
function packed(
  vertices: unknown[],
  triangles: unknown[],
): Omit<MeshRequest["add"][number], "id"> | undefined {
  const count = vertices.length / 3;
  if (count % 1 !== 0 || triangles.length % 3 !== 0 || count > 4 * LIMITS.triangles) return undefined;
  const mesh = { vertices: new Float64Array(vertices.length), triangles: new Uint32Array(triangles.length) };
  for (let at = 0; at < vertices.length; at += 1) {
    const value = vertices[at];
    if (typeof value !== "number" || !(Math.abs(value) <= GREATEST_COORDINATE)) return undefined;
    // JSON has no negative zero.
    mesh.vertices[at] = value + 0;
  }
  for (let at = 0; at < triangles.length; at += 1) {
    const index = triangles[at];
    if (typeof index !== "number" || index >>> 0 !== index || index >= count) return undefined;
    mesh.triangles[at] = index;
  }
  return mesh;
}

/** Knows which meshes one core holds. */
export class MeshSender {
  private byArrays = new WeakMap<object, WeakMap<object, Sent>>();
  /** The least recently used come first. */
  private readonly held = new Set<Sent>();
  private nextId = 0;

  /**
   * The scene with the lists of its meshes left empty, and what the core must be told before it.
   * Unless `trustsIdentity`, arrays that were changed in place count as new.
   */
  split(scene: Scene, trustsIdentity: boolean): { rest: Scene; uses: MeshUse[]; request: MeshRequest } {
    const request: MeshRequest = { type: "meshes", add: [], forget: [] };
    const uses: MeshUse[] = [];
    if (!Array.isArray(scene?.objects)) return { rest: scene, uses, request };
    const used = new Set<Sent>();
    const objects = scene.objects.map((object, at) => {
      if (object?.shape !== "mesh" || !Array.isArray(object.vertices) || !Array.isArray(object.triangles))
        return object;
      const sent = this.send(object.vertices, object.triangles, trustsIdentity, request);
      if (!sent) return object;
      used.add(sent);
      uses.push({ object: at, id: sent.id });
      return { ...object, vertices: [], triangles: [] };
    });
    this.forgetSpare(used, request);
    return { rest: { ...scene, objects }, uses, request };
  }

  /** Has every mesh sent again when it is next used. */
  distrust(): void {
    this.byArrays = new WeakMap();
  }

  private send(
    vertices: number[],
    triangles: number[],
    trusts: boolean,
    request: MeshRequest,
  ): Sent | undefined {
    const byTriangles = this.byArrays.get(vertices) ?? new WeakMap<object, Sent>();
    let sent = byTriangles.get(triangles);
    if (!sent || !this.held.has(sent) || !(trusts || sent.checksum === checksumOf(vertices, triangles))) {
      const mesh = packed(vertices, triangles);
      if (!mesh) return undefined;
      sent = {
        id: this.nextId++,
        triangles: triangles.length / 3,
        checksum: checksumOf(vertices, triangles),
      };
      request.add.push({ id: sent.id, ...mesh });
      this.byArrays.set(vertices, byTriangles.set(triangles, sent));
    }
    this.held.delete(sent);
    this.held.add(sent);
    return sent;
  }

  private forgetSpare(used: Set<Sent>, request: MeshRequest): void {
    let triangles = 0;
    for (const [count, sent] of [...this.held]
      .filter((mesh) => !used.has(mesh))
      .reverse()
      .entries()) {
      triangles += sent.triangles;
      if (triangles <= SPARE.triangles && count < SPARE.meshes) continue;
      this.held.delete(sent);
      request.forget.push(sent.id);
    }
  }
}
