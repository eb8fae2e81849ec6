/** Opening examples and files, and saving. */

import { sceneText } from "loomwright/formats";
import { EXAMPLES, type Example } from "../examples/index.js";
import { download, readFiles } from "../platform/files.js";
import { open } from "./routing.js";
import { project, type Settings, snapshot } from "./store.js";

export function openExample(id: string | null, settings?: Settings): void {
  const example = EXAMPLES.find((entry) => entry.id === id) ?? (EXAMPLES[0] as Example);
  void open({
    label: `Routing “${example.name}”`,
    load: async () => ({ scene: await example.load(), name: example.id, isExample: true, warnings: [] }),
    settings,
  });
}

export function openFiles(files: File[]): void {
  const [first] = files;
  if (!first) return;
  void open({
    label: `Opening ${files.map((file) => file.name).join(", ")}`,
    load: async (signal) => ({
      ...(await readFiles(files, signal)),
      name: first.name.replace(/\.[^.]*$/, ""),
      isExample: false,
    }),
  });
}

export function saveScene(): void {
  if (project.value)
    download(`${project.value.name}.json`, project.value.text ?? sceneText(project.value.scene));
}

export function saveResult(): void {
  if (!project.value || !snapshot.value) return;
  const { phase, prepared, ...result } = snapshot.value;
  download(`${project.value.name}.result.json`, `${JSON.stringify(result)}\n`);
}
