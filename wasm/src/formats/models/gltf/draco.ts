/// <reference path="../decoders.d.ts" />

import draco3d, { type DracoModule } from "draco3d";
import { inputError } from "../../../error.js";
import { checkTriangles } from "../model.js";

let loading: Promise<DracoModule> | undefined;

export async function decodeDraco(
  bytes: Uint8Array,
  positionId: number,
): Promise<{ vertices: Float32Array; triangles: Uint32Array }> {
  loading ??= draco3d.createDecoderModule({});
  const draco = await loading;
  const [decoder, mesh] = [new draco.Decoder(), new draco.Mesh()];
  const copyOut = (size: number, write: (size: number, at: number) => boolean): ArrayBuffer => {
    const at = draco._malloc(size);
    const copy = write(size, at) ? draco.HEAPU8.slice(at, at + size).buffer : undefined;
    draco._free(at);
    if (!copy) throw inputError("A Draco mesh lacks its positions or its triangles.");
    return copy;
  };
  try {
    const status = decoder.DecodeArrayToMesh(new Int8Array(bytes), bytes.length, mesh);
    if (!status.ok()) throw inputError(`A Draco mesh is damaged: ${status.error_msg()}`);
    checkTriangles(mesh.num_faces());
    const positions = decoder.GetAttributeByUniqueId(mesh, positionId);
    const vertices = copyOut(
      12 * mesh.num_points(),
      (size, at) =>
        positions.ptr !== 0 &&
        decoder.GetAttributeDataArrayForAllPoints(mesh, positions, draco.DT_FLOAT32, size, at),
    );
    const triangles = copyOut(12 * mesh.num_faces(), (size, at) =>
      decoder.GetTrianglesUInt32Array(mesh, size, at),
    );
    return { vertices: new Float32Array(vertices), triangles: new Uint32Array(triangles) };
  } catch (error) {
    // A trap leaves the module's memory in any state.
    loading = undefined;
    throw error;
  } finally {
    draco.destroy(mesh);
    draco.destroy(decoder);
  }
}
