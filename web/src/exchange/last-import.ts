import { signal } from "@preact/signals";
import type { Scene } from "loomwright";
import type { ModelReport } from "loomwright/formats";
import type { Import } from "./importing.js";

/** It can be done again in another way for as long as `scene` is the current one. */
export const lastImport = signal<{ job: Import; models: ModelReport[]; scene: Scene } | undefined>(undefined);
