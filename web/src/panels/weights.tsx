/** A slider for each of the scene's weights. The harness follows a drag, which is one step to undo. */

import { useSignal } from "@preact/signals";
import type { Scene } from "loomwright";
import { AXES } from "../scene/grid.js";
import { type Weight, weightsOf } from "../scene/weights.js";
import { commit, committed, draft, inGesture, redo, showGesture, timeline, undo } from "../state/project.js";
import { routed } from "../state/solver.js";
import { ShowMore } from "../widgets/show-more.js";
import { UndoButtons } from "../widgets/undo-buttons.js";

const FIRST_SLIDERS = 6;

/** A factor's slider is logarithmic, so that half and twice lie as far from 1. */
function scaleOf({ value, greatest }: Weight) {
  if (greatest !== undefined) {
    const max = Math.max(greatest, Math.ceil(value));
    return {
      min: 0,
      max,
      step: greatest / 100,
      placeOf: (at: number) => at,
      valueAt: (place: number) => place,
    };
  }
  const max = Math.max(1, Math.ceil(Math.abs(Math.log10(value))) || 1);
  const valueAt = (place: number) => Number((10 ** place).toPrecision(2));
  return { min: -max, max, step: 0.02, placeOf: Math.log10, valueAt };
}

/** `settled` is the weight as the project has it, which sets the scale for the whole of a drag. */
function Slider({ settled, value }: { settled: Weight; value: number }) {
  const { min, max, step, placeOf, valueAt } = scaleOf(settled);
  const words = `${settled.greatest === undefined ? "× " : ""}${Number(value.toPrecision(3))}`;
  const release = () => {
    const dragged = inGesture.value;
    if (!dragged) return;
    if (value === settled.value) showGesture(undefined);
    else commit(`change “${settled.name}”`, () => dragged);
  };
  return (
    <label class="weight-slider" title={settled.about}>
      <span>{settled.name}</span>
      <b aria-hidden="true">{words}</b>
      <input
        type="range"
        aria-label={settled.name}
        aria-valuetext={words}
        min={min}
        max={max}
        step={step}
        value={placeOf(value)}
        onInput={({ currentTarget }) =>
          showGesture(settled.set(committed.value as Scene, valueAt(currentTarget.valueAsNumber)))
        }
        onChange={({ currentTarget }) => {
          const last = valueAt(currentTarget.valueAsNumber);
          if (last === settled.value) showGesture(undefined);
          else commit(`change “${settled.name}”`, (scene) => settled.set(scene, last));
        }}
        // A drag that ends where it began sends no change.
        onPointerUp={release}
        onBlur={release}
      />
    </label>
  );
}

export function Weights() {
  const limit = useSignal(FIRST_SLIDERS);
  const [scene, dragged, grid] = [committed.value, draft.value, routed.value?.grid];
  if (!scene || !dragged) return null;
  const span = (grid && Math.hypot(...AXES.map((axis) => grid.max[axis] - grid.min[axis]))) || 1000;
  const [weights, values] = [weightsOf(scene, span), weightsOf(dragged, span)];
  return (
    <section class="weights" aria-label="Weights">
      <div class="spread">
        <h2>Weights</h2>
        <div class="buttons quiet">
          <UndoButtons timeline={timeline.value} onTravel={(way) => (way === "undo" ? undo() : redo())} />
        </div>
      </div>
      {weights.slice(0, limit.value).map((weight, at) => (
        <Slider key={weight.key} settled={weight} value={values[at]?.value ?? weight.value} />
      ))}
      <ShowMore limit={limit} total={weights.length} />
      {weights.length === 0 && <p class="fine">Under Edit, add solids, hot objects or zones to weigh.</p>}
    </section>
  );
}
