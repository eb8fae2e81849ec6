import { readFiles } from "../platform/files.js";
import { openScene } from "../state/projects.js";

export function takeFiles(files: File[]): Promise<void> {
  return openScene({
    label: `Opening ${files.map((file) => file.name).join(", ")}`,
    load: async (signal) => ({
      ...(await readFiles(files, signal)),
      name: files[0]?.name.replace(/\.[^.]*$/, "") ?? "",
      isExample: false,
    }),
  });
}
