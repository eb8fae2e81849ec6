/** Opening a scene in place of the current one. */

import { batch } from "@preact/signals";
import type { Scene } from "loomwright";
import { EXAMPLES, type Example } from "../examples/index.js";
import { startEngine } from "../platform/engine.js";
import { begin, editing, type Source } from "./project.js";
import { news } from "./notices.js";
import { takeOver } from "./rerouting.js";
import { open, stop } from "./routing.js";
import * as store from "./store.js";

export interface Arrival {
  label: string;
  load(signal: AbortSignal): Source | Promise<Source>;
  settings?: store.Settings;
  /** Called as the scene takes the old one's place. */
  onOpened?(): void;
}

/** It has yet to be validated, so it may hold anything. */
function isUnfinished({ connectors, cables }: Scene): boolean {
  if (!Array.isArray(connectors) || !Array.isArray(cables)) return false;
  return cables.length === 0 || connectors.some((connector) => connector?.position === null);
}

/** A valid scene opens even if it can't be routed, so that it can be finished or mended. An invalid one changes nothing. */
export async function openScene({ label, load, settings, onOpened }: Arrival): Promise<void> {
  let loaded: Source | undefined;
  const arrive = (opened: Source, routed: boolean) =>
    batch(() => {
      if (!routed) {
        stop();
        store.playing.value = true;
        if (settings) store.settings.value = settings;
        if (opened.scene.cables.length === 0 || opened.scene.connectors.some(({ position }) => !position))
          editing.value = true;
      }
      news.value = undefined;
      begin(opened);
      takeOver(routed);
      onOpened?.();
    });

  await open({
    label,
    settings,
    async load(signal) {
      loaded = await load(signal);
      if (isUnfinished(loaded.scene)) throw new Error("The scene is unfinished.");
      return loaded;
    },
    onRouted: () => arrive(loaded as Source, true),
    async onRefused(error, _, signal) {
      if (!loaded) throw error;
      await (await startEngine()).inspect(loaded.text ?? loaded.scene).catch((invalid) => {
        throw new Error(`${label} failed. ${invalid.message}`);
      });
      if (!signal.aborted) arrive(loaded, false);
    },
  });
}

export function openExample(
  id: string | null,
  settings?: store.Settings,
  camera?: Source["camera"],
): Promise<void> {
  const example = EXAMPLES.find((entry) => entry.id === id) ?? (EXAMPLES[0] as Example);
  return openScene({
    label: `Routing “${example.name}”`,
    load: async () => ({
      scene: await example.load(),
      name: example.id,
      isExample: true,
      warnings: [],
      camera,
    }),
    settings,
  });
}

export function openSaved(id: string, settings?: store.Settings): Promise<void> {
  return openScene({
    label: "Opening your scene",
    load: async (signal) => (await import("../storage/saved-scenes.js")).loadSaved(id, signal),
    settings,
  });
}

export function openEmpty(): Promise<void> {
  const scene: Scene = { version: 1, name: "Untitled", units: "mm", connectors: [], cables: [] };
  return openScene({
    label: "Starting a scene",
    load: () => ({ scene, name: "Untitled", isExample: false, warnings: [] }),
  });
}

/** The readers load with the first file. */
export function openFiles(files: File[]): void {
  if (files.length > 0)
    import("../exchange/importing.js").then(({ takeFiles }) => takeFiles(files), store.fail);
}
