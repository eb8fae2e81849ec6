/** Chooses how the harness is drawn: on the grid, smooth or at rest, with its clips, and in which colours. */

import { MEASURE_RAMP } from "../scene/palette.js";
import {
  colorBy,
  drawAs,
  drawnFinish,
  finished,
  form,
  isFinishing,
  measure,
  showsClips,
  toggleClips,
} from "../state/finishing.js";
import type { Form } from "../text/finishing.js";
import { FORM_WORDS, formatForce } from "../text/finishing.js";
import { type Measure, measureScale } from "../view/harness/measures.js";

export function FormSwitch({
  choice,
  busy,
  onChoose,
}: {
  choice: Form;
  busy: boolean;
  onChoose(form: Form): void;
}) {
  return (
    <fieldset class="segments" aria-label="Form of the harness" aria-busy={busy && choice !== "grid"}>
      {Object.entries(FORM_WORDS).map(([key, { name, about }]) => (
        <button
          key={key}
          type="button"
          title={about}
          aria-pressed={choice === key}
          onClick={() => {
            onChoose(key as Form);
          }}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
}

export function FormBar() {
  return (
    <div class="form-bar toggles floating">
      <FormSwitch choice={form.value} onChoose={drawAs} busy={isFinishing.value && !finished.value} />
      <button
        type="button"
        title="Clips, and where they stand"
        aria-pressed={showsClips.value}
        disabled={form.value === "grid"}
        onClick={() => {
          toggleClips();
        }}
      >
        Clips
      </button>
      <select
        aria-label="Colour by"
        title="Colour by"
        value={measure.value ?? ""}
        disabled={form.value === "grid"}
        onChange={({ currentTarget }) => {
          colorBy((currentTarget.value || undefined) as Measure | undefined);
        }}
      >
        <option value="">By cable</option>
        <option value="bendRadius">By bend</option>
        <option value="tension">By tension</option>
      </select>
    </div>
  );
}

export function MeasureLegend() {
  const finish = drawnFinish.value;
  if (!finish?.measure) return null;
  const [from, to] = measureScale(finish.detail, finish.measure).range;
  const [name, low, high] =
    finish.measure === "tension"
      ? ["Tension at rest", `${formatForce(from)} pushed`, `pulled ${formatForce(to)}`]
      : ["Bend radius", `${from}× the limit`, "at the limit"];
  return (
    <section class="floating" aria-label={name}>
      <b>{name}</b>
      <div class="ramp" style={{ background: `linear-gradient(to right, ${MEASURE_RAMP})` }} />
      <div class="spread">
        <span>{low}</span>
        <span>{high}</span>
      </div>
    </section>
  );
}
