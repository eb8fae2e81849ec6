/** What is selected, and what a click or a drag in the view will do. */

import { batch, computed, effect, untracked } from "@preact/signals";
import type { Waypoint } from "loomwright";
import { Box3, Vector3 } from "three";
import { lastImport } from "../../exchange/last-import.js";
import { owned } from "../../platform/owned.js";
import { type Item, listOf, niceNumber } from "../../scene/changes.js";
import { itemAt } from "../../scene/editable.js";
import { awaitsPlaces } from "../../scene/routable.js";
import { editing } from "../../state/mode.js";
import { committed, source } from "../../state/project.js";
import { problem } from "../../state/rerouting.js";
import { viewer } from "../../state/viewer.js";

export type Handles = "translate" | "rotate" | "scale";

export type WaypointKind = NonNullable<Waypoint["kind"]>;

/** What has a place of its own, or waits for one. */
export interface Stop {
  kind: "connectors" | "waypoints";
  id: string;
}

export interface Placing {
  name: "place";
  /** Without it, each click adds a new connector, or a new waypoint of the kind `adds`. */
  stop?: Stop;
  adds?: WaypointKind;
  /** The ids of the routes that are to pass the new waypoints. */
  routes?: string[];
}

export type Tool = { name: "select" } | Placing | { name: "join"; from?: string };

export const SELECT: Tool = { name: "select" };
export const SNAP_DEGREES = 15;

const [tool, setTool] = owned<Tool>(SELECT);

export { tool };
export const takeTool = (next: Tool): void => setTool(next);
const [handles, setHandles] = owned<Handles>("translate");

export { handles };
export const chooseHandles = (kind: Handles): void => setHandles(kind);
const [snapping, setSnapping] = owned(true);

export { snapping };
export const toggleSnapping = (): void => setSnapping(!snapping.value);
/** In the scene's unit. Unset, it suits the scene's size. */
const [chosenStep, setChosenStep] = owned<number | undefined>(undefined);

export { chosenStep };
export const chooseStep = (step: number): void => setChosenStep(step);
const [tableOpen, setTableOpen] = owned(false);

export { tableOpen };
export const showTable = (open: boolean): void => setTableOpen(open);

const [chosen, setChosen] = owned<readonly Item[]>([]);
export const selection = computed(() => {
  const scene = committed.value;
  return scene ? chosen.value.filter(({ kind, index }) => index < listOf(scene, kind).length) : [];
});

export const unit = computed(() => committed.value?.units ?? "mm");
export const unplaced = computed(() =>
  (["connectors", "waypoints"] as const).flatMap((kind) =>
    (committed.value ? listOf(committed.value, kind) : []).flatMap(({ id, position, description }, index) =>
      position ? [] : { kind, id, index, description },
    ),
  ),
);

export const sameStop = (one: Stop, other: Stop | undefined) =>
  one.kind === other?.kind && one.id === other.id;

export const sameItem = (one: Item, other: Item | undefined) =>
  one.kind === other?.kind && one.index === other.index;

export function select(items: readonly Item[]): void {
  setChosen(items);
}

export function toggle(item: Item): void {
  const others = selection.value.filter((other) => !sameItem(item, other));
  select(others.length < selection.value.length ? others : [...others, item]);
}

export function sceneBounds(): Box3 {
  const bounds = viewer.value?.bounds;
  if (bounds && !bounds.isEmpty()) return bounds;
  // With no view to measure the scene, its connectors tell its size.
  const places = committed.value?.connectors.flatMap(({ position }) => position ?? []) ?? [];
  const around = new Box3().setFromArray(places);
  return around.getSize(new Vector3()).length() > 0
    ? around
    : new Box3(new Vector3(), new Vector3(1000, 700, 300));
}

export function sceneSpan(): number {
  return sceneBounds().getSize(new Vector3()).length();
}

export function snapStep(): number {
  return chosenStep.value ?? niceNumber(sceneSpan() / 150);
}

export function pickUp(next: Tool): void {
  batch(() => {
    setTool(next);
    if (next.name !== "select") select([]);
  });
}

/** Turns to the first connector or waypoint that has no place, or else to new connectors. */
export function startPlacing(): void {
  pickUp({ name: "place", stop: unplaced.value[0] });
}

effect(() => {
  const opened = source.value && editing.value;
  untracked(() => {
    select([]);
    setTool(SELECT);
    if (opened && committed.value && awaitsPlaces(committed.value)) startPlacing();
    const invalid = opened && itemAt(problem.value?.place);
    if (invalid && !problem.value?.position) select([invalid]);
  });
});

// A wire list that joins the scene brings connectors to place.
effect(() => {
  const last = lastImport.value;
  untracked(
    () => last?.job.after && last.scene === committed.value && unplaced.value.length > 0 && startPlacing(),
  );
});

effect(() => {
  if (source.value && unit.value) setChosenStep(undefined);
});

// An undo or a deletion can take away what a tool holds.
effect(() => {
  const now = tool.value;
  const from = now.name === "join" && now.from !== undefined && { kind: "connectors" as const, id: now.from };
  const [held, scene] = [now.name === "place" ? now.stop : from, committed.value];
  if (held && !(scene && listOf(scene, held.kind).some(({ id }) => id === held.id))) setTool(SELECT);
});
