/** Rings and lines over the view. They are SVG, so that following the pointer costs no 3D frame. */

import type { Vec3 } from "loomwright";
import { Vector3 } from "three";
import { listOf } from "../../scene/changes.js";
import { copied } from "../../scene/fragments.js";
import { draft } from "../../state/project.js";
import { framesDrawn, viewer } from "../../state/viewer.js";
import { selection, tool } from "../commands/tools.js";
import type { Point } from "./picking.js";
import { hover } from "./pointer.js";

const MOST_MARKED = 200;
/** Of the view's height. */
const WHISKER = 0.07;

const Line = ({ from, to, dashed }: { from: Point; to: Point; dashed?: boolean }) => (
  <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} stroke-dasharray={dashed ? "5 5" : undefined} />
);

function Mark({ position, direction, radius }: { position: Vec3 | null; direction?: Vec3; radius: number }) {
  const view = framesDrawn.value > 0 ? viewer.value : undefined;
  const at = position && view?.onScreen(position);
  if (!view || !position || !at) return null;
  const length = WHISKER * view.camera.span * view.camera.position.distanceTo(new Vector3(...position));
  const ahead = direction && new Vector3(...direction).setLength(length).add(new Vector3(...position));
  const tip = ahead && view.onScreen(ahead.toArray() as Vec3);
  return (
    <>
      <circle cx={at.x} cy={at.y} r={radius} />
      {tip && <Line from={at} to={tip} />}
      {tip && <circle class="tip" cx={tip.x} cy={tip.y} r={2.5} />}
    </>
  );
}

export function Marks() {
  const [scene, now, over] = [draft.value, tool.value, hover.value];
  if (!scene) return null;
  const from = now.name === "join" ? scene.connectors.find(({ id }) => id === now.from) : undefined;
  const start = from?.position && viewer.value?.onScreen(from.position);
  const pointed = now.name !== "place" && over?.stop && listOf(scene, over.stop.kind)[over.stop.index];
  const { connectors, waypoints } = copied(scene, selection.value);
  return (
    <svg class="marks" aria-hidden="true" data-tool={now.name}>
      {[...connectors, ...waypoints].slice(0, MOST_MARKED).map(({ position, direction }, at) => (
        <Mark key={at} position={position} direction={direction} radius={15} />
      ))}
      {from && <Mark position={from.position} radius={13} />}
      {start && over && <Line from={start} to={over.pointer} dashed />}
      {pointed && <Mark position={pointed.position} radius={13} />}
      {now.name === "place" && over?.spot && <Mark {...over.spot} radius={7} />}
    </svg>
  );
}
