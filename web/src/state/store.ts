/** The page's state: a scene, the user's settings and the latest snapshot. All else derives from them. */

import { computed, signal } from "@preact/signals";
import {
  type Candidate,
  type Diagnostic,
  estimateAt,
  type Grid,
  type Harness,
  type Method,
  type Scene,
  type Snapshot,
} from "loomwright";
import type { ParameterValues } from "../project/parameters.js";
import { importWarnings } from "./project.js";

export interface Project {
  scene: Scene;
  /** The same scene as JSON, where it came from a file. */
  text?: Uint8Array<ArrayBuffer>;
  /** The example's id, or the file's name without its ending. */
  name: string;
  isExample: boolean;
  /** From reading the file. The solver's own come with its snapshots. */
  warnings: Diagnostic[];
  /** Its large meshes are coarse stand-ins, during a drag. */
  rough?: boolean;
}

export interface Settings {
  method: Method;
  /** Those that the user has set, for each method. */
  parameters: Partial<Record<Method, ParameterValues>>;
}

export const DEFAULT_WEIGHT = 0.5;

/** What the solver has routed. The user's own scene is the `draft`, which can be ahead of it. */
export const project = signal<(Project & { grid: Grid }) | undefined>(undefined);
export const settings = signal<Settings>({ method: "auto", parameters: {} });
export const weight = signal(DEFAULT_WEIGHT);
export const snapshot = signal<Snapshot | undefined>(undefined);
export const playing = signal(true);
export const threads = signal<number | undefined>(undefined);

/** What is being read or prepared to take the current project's place. `progress` runs from 0 to 1. */
export const loading = signal<{ label: string; progress?: number } | undefined>(undefined);
export const failure = signal<string | undefined>(undefined);
/** Goes with a failure that another try may get past. */
export const retry = signal<(() => void) | undefined>(undefined);

/** A harness that the user chose, shown in place of the best. */
export const chosen = signal<Candidate | undefined>(undefined);

export const estimate = computed(() => (snapshot.value ? estimateAt(snapshot.value, weight.value) : null));
export const shown = computed(() => chosen.value ?? estimate.value?.candidate);
export const atWeight = computed(() =>
  snapshot.value?.weights.find((entry) => entry.bundleWeight === weight.value),
);

export const warnings = computed(() => [
  ...new Set([...importWarnings.value, ...(snapshot.value?.warnings ?? [])].map((note) => note.message)),
]);

export function costAt({ cableCost, bundleCost }: Harness, bundleWeight: number): number {
  return (1 - bundleWeight) * cableCost + bundleWeight * bundleCost;
}

export function choose(candidate: Candidate): void {
  chosen.value = candidate.id === estimate.value?.candidate.id ? undefined : candidate;
}

export function fail(error: unknown, tryAgain?: () => void): void {
  retry.value = tryAgain;
  failure.value = error instanceof Error ? error.message : String(error);
}
