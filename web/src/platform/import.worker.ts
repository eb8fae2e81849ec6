import { importFiles, sceneText } from "loomwright/formats";
import type { ImportReply } from "./files.js";

async function read(files: File[]): Promise<void> {
  const { scene, warnings, models } = await importFiles(
    await Promise.all(
      files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    ),
  );
  const text = new TextEncoder().encode(sceneText(scene));
  const meshes: ImportReply["meshes"] = [];
  // The scene has yet to be validated. A mesh that is malformed stays as it is in the text, for the core to name.
  for (const [index, object] of Array.isArray(scene.objects) ? scene.objects.entries() : []) {
    if (object?.shape !== "mesh" || !Array.isArray(object.vertices) || !Array.isArray(object.triangles))
      continue;
    meshes.push({
      index,
      vertices: new Float64Array(object.vertices),
      triangles: new Uint32Array(object.triangles),
    });
    Object.assign(object, { vertices: [], triangles: [] });
  }
  const transfer = [
    text.buffer,
    ...meshes.flatMap(({ vertices, triangles }) => [vertices.buffer, triangles.buffer]),
  ];
  self.postMessage({ scene, warnings, models, text, meshes } satisfies ImportReply, { transfer });
}

self.onmessage = ({ data }: MessageEvent<File[]>) =>
  read(data).catch((error) => self.postMessage(error instanceof Error ? error.message : String(error)));
