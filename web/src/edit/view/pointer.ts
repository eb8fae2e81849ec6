/** Clicks in the view: they select, place and join. Drags belong to the camera and the gizmo. */

import type { Scene } from "loomwright";
import { owned } from "../../platform/owned.js";
import { type Item, listOf } from "../../scene/changes.js";
import { layers } from "../../state/display.js";
import { committed } from "../../state/project.js";
import { routed } from "../../state/solver.js";
import { drawnWires } from "../../state/wires.js";
import type { Viewer } from "../../view/viewer.js";
import { join } from "../commands/actions.js";
import { placeAt, type Spot } from "../commands/placing.js";
import {
  sameItem,
  select,
  selection,
  snapping,
  snapStep,
  takeTool,
  toggle,
  tool,
} from "../commands/tools.js";
import { objectsAt, type PickedStop, type Point, stopAt } from "./picking.js";
import { spotAt } from "./spots.js";

/** A pointer that strays further than this, in pixels, is dragging. */
const CLICK_SLACK = 5;
/** Past this, finding the surface takes too long to do on every move. */
const MOST_HOVERED_TRIANGLES = 150_000;

/** What a click would do. */
const [hover, setHover] = owned<{ pointer: Point; spot?: Spot; stop?: PickedStop } | undefined>(undefined);

export { hover };

const pointOf = ({ offsetX, offsetY }: PointerEvent): Point => ({ x: offsetX, y: offsetY });
const reachOf = ({ pointerType }: PointerEvent) => (pointerType === "mouse" ? 14 : 24);
const step = () => (snapping.value ? snapStep() : undefined);

/** Only connectors can be joined, and so they are in reach from further off. */
function stopUnder(view: Viewer, scene: Scene, event: PointerEvent): PickedStop | undefined {
  return tool.value.name === "join"
    ? stopAt(view, scene, pointOf(event), 1.5 * reachOf(event), ["connectors"])
    : stopAt(view, scene, pointOf(event), reachOf(event), ["connectors", "waypoints"]);
}

/** The cable that is drawn at this index, or the net that the piece there belongs to. */
function wireItem(scene: Scene, drawn: number): Item {
  const { id, net } = drawnWires.value[drawn] ?? {};
  const [kind, name] =
    drawn < (routed.value?.scene.cables.length ?? 0) ? (["cables", id] as const) : (["nets", net] as const);
  return { kind, index: listOf(scene, kind).findIndex((entry) => entry.id === name) };
}

function itemsAt(view: Viewer, scene: Scene, event: PointerEvent): Item[] {
  const pointer = pointOf(event);
  const wire = wireItem(scene, view.cableAt(pointer.x, pointer.y, reachOf(event) / 2) ?? -1);
  const objects = layers.value.obstacles ? objectsAt(view, scene, pointer) : [];
  const items: Item[] = [
    stopUnder(view, scene, event) ?? { kind: "connectors", index: -1 },
    wire,
    ...objects.map(({ index }): Item => ({ kind: "objects", index })),
  ];
  return items.filter(({ index }) => index >= 0);
}

function click(view: Viewer, scene: Scene, event: PointerEvent): void {
  const now = tool.value;
  if (now.name === "place") {
    const spot = spotAt(view, scene, now, pointOf(event), step());
    if (spot) placeAt(spot, now);
  } else if (now.name === "join") {
    const id = scene.connectors[stopUnder(view, scene, event)?.index ?? -1]?.id;
    if (id !== undefined && now.from !== undefined && id !== now.from) join(now.from, id);
    takeTool({ name: "join", from: now.from === undefined ? id : undefined });
  } else {
    const items = itemsAt(view, scene, event);
    if (event.shiftKey || event.ctrlKey || event.metaKey) {
      if (items[0]) toggle(items[0]);
      return;
    }
    // Objects are see-through, so another click reaches the one behind.
    const at =
      selection.value.length === 1 ? items.findIndex((item) => sameItem(item, selection.value[0])) : -1;
    const next = items[(at + 1) % items.length];
    select(next ? [next] : []);
  }
}

function look(view: Viewer, scene: Scene, event: PointerEvent): typeof hover.value {
  const [pointer, now] = [pointOf(event), tool.value];
  if (now.name !== "place") return { pointer, stop: stopUnder(view, scene, event) };
  const corners = (scene.objects ?? []).reduce(
    (sum, one) => sum + (one.shape === "mesh" ? one.triangles.length : 0),
    0,
  );
  return {
    pointer,
    spot: corners > 3 * MOST_HOVERED_TRIANGLES ? undefined : spotAt(view, scene, now, pointer, step()),
  };
}

export function followPointer(view: Viewer, signal: AbortSignal): void {
  let pressedAt: Point | undefined;
  const on = (
    type: "pointerdown" | "pointermove" | "pointerup" | "pointerleave",
    handle: (event: PointerEvent) => void,
  ) => view.canvas.addEventListener(type, handle, { signal });

  on("pointerdown", (event) => {
    pressedAt = event.button === 0 && event.isPrimary ? pointOf(event) : undefined;
  });
  on("pointermove", (event) => {
    if (pressedAt && Math.hypot(event.offsetX - pressedAt.x, event.offsetY - pressedAt.y) > CLICK_SLACK)
      pressedAt = undefined;
    setHover(event.buttons || !committed.value ? undefined : look(view, committed.value, event));
  });
  on("pointerup", (event) => {
    if (pressedAt && committed.value) click(view, committed.value, event);
    pressedAt = undefined;
  });
  on("pointerleave", () => {
    setHover(undefined);
  });
}
