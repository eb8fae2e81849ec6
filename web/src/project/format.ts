/** What a project adds to its scene, as files, saves and links hold it. */

import { METHODS, type Scene } from "loomwright";
import { isVec3 } from "../scene/editable.js";
import { withoutMarks } from "../scene/routable.js";
import { type Hand, isRouteText } from "./hand.js";
import { PARAMETERS } from "./parameters.js";
import type { Project, Settings } from "./project.js";

/** A scene file's field `project`. */
export type StoredProject = Partial<Settings> & { harness?: Hand };

export const storedPart = ({ settings, hand }: Project): StoredProject => ({ ...settings, harness: hand });

/** The project as a scene file, which the command line reads too. */
export const asSceneFile = (project: Project): Scene => ({
  ...withoutMarks(project.scene),
  project: storedPart(project),
});

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isAmount = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;

const CHECKS: Record<keyof StoredProject, (value: unknown) => boolean> = {
  weight: (value) => isAmount(value) && (value as number) <= 1,
  method: (value) => METHODS.some((method) => method === value),
  parameters: (value) =>
    isRecord(value) &&
    Object.entries(value).every(([method, values]) => Object.hasOwn(PARAMETERS, method) && isRecord(values)),
  allowance: (value) => isRecord(value) && isAmount(value.millimetres) && isAmount(value.percent),
  harness: (value) =>
    isRecord(value) &&
    typeof value.held === "boolean" &&
    isRecord(value.grid) &&
    [value.grid.min, value.grid.max, value.grid.size].every(isVec3) &&
    (value.grid.size as number[]).every((nodes) => Number.isInteger(nodes) && nodes >= 1) &&
    isRecord(value.routes) &&
    Object.values(value.routes).every(isRouteText),
};

/** What can be read of a stored part, and a warning for each field that can't. */
export function readStored(stored: unknown): { stored: StoredProject; warnings: { message: string }[] } {
  const fields = Object.entries(isRecord(stored) ? stored : {}).filter(([, value]) => value !== undefined);
  const isSound = ([name, value]: [string, unknown]) =>
    Object.hasOwn(CHECKS, name) && CHECKS[name as keyof StoredProject](value);
  const unread = fields.filter((field) => !isSound(field)).map(([name]) => `project.${name}`);
  if (stored !== undefined && stored !== null && !isRecord(stored)) unread.push("project");
  return {
    stored: Object.fromEntries(fields.filter(isSound)),
    warnings: unread.map((place) => ({ message: `${place}: this can't be read, and is left out.` })),
  };
}
