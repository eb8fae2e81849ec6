import { owned } from "../platform/owned.js";
import { cableColor } from "../scene/palette.js";
import { pointAtCable, pointedCable } from "../state/display.js";
import { drawnFinish } from "../state/finishing.js";
import { shown } from "../state/harness.js";
import { routed } from "../state/solver.js";
import { formatLength } from "../text/numbers.js";
import type { Viewer } from "../view/viewer.js";

const MOUSE_REACH = 9;
const FINGER_REACH = 20;

/** Where the pointer is on the view; nowhere if the cable was picked from the list. */
const [pointer, setPointer] = owned<{ x: number; y: number; leftward: boolean } | undefined>(undefined);

export function pointAt(viewer: Viewer | undefined, event: PointerEvent): void {
  const { offsetX: x, offsetY: y, pointerType, buttons, target } = event;
  const cable = buttons
    ? undefined
    : viewer?.cableAt(x, y, pointerType === "mouse" ? MOUSE_REACH : FINGER_REACH);
  pointAtCable(cable);
  setPointer(cable === undefined ? undefined : { x, y, leftward: x > (target as Element).clientWidth / 2 });
}

export function CableTip() {
  const [index, scene] = [pointedCable.value, routed.value?.scene];
  const cable = index === undefined ? undefined : scene?.cables[index];
  if (index === undefined || !scene || !cable) return null;
  const at = pointer.value;
  const facts = [
    formatLength(
      drawnFinish.value?.detail.cableLengths[cable.id] ?? shown.value?.network?.cableLengths[cable.id] ?? 0,
      scene.units,
    ),
    cable.diameter && `⌀ ${formatLength(cable.diameter, scene.units)}`,
    cable.crossSection && `${cable.crossSection} mm²`,
  ];
  return (
    <div
      class="cable-tip floating"
      role="tooltip"
      style={
        at && {
          left: `${at.x}px`,
          top: `${at.y}px`,
          translate: `${at.leftward ? "calc(-100% - 14px)" : "14px"} 14px`,
        }
      }
    >
      <b>
        <i class="swatch" style={{ background: cableColor(cable, index) }} />
        {cable.id}
      </b>
      <span>
        {cable.from} → {cable.to}
      </span>
      <span>{facts.filter(Boolean).join(" · ")}</span>
    </div>
  );
}
