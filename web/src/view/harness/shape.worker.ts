import { type ShapeRequest, shapeHarness } from "./shape.js";

self.onmessage = ({ data }: MessageEvent<ShapeRequest>) => {
  const shape = shapeHarness(data);
  const transfer = [shape.cables, shape.sleeves, shape.fittings ?? {}]
    .flatMap((mesh) => Object.values(mesh))
    .filter((field) => ArrayBuffer.isView(field))
    .map((array) => array.buffer as ArrayBuffer);
  self.postMessage(shape, { transfer });
};
