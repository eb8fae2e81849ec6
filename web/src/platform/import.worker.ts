import { importFiles } from "loomwright/formats";

self.onmessage = async ({ data }: MessageEvent<File[]>) => {
  try {
    const files = await Promise.all(
      data.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    );
    self.postMessage({ imported: await importFiles(files) });
  } catch (error) {
    self.postMessage({ failure: error instanceof Error ? error.message : String(error) });
  }
};
