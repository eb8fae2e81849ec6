import { AXES, type Axis } from "../scene/grid.js";
import { cutAt, section } from "../state/inside.js";
import { viewer } from "../state/viewer.js";

const STEPS = 400;

/** Cuts through the middle, and takes away the half that is nearer to the eye. */
function cutAcross(axis: Axis): void {
  const { bounds, camera } = viewer.value ?? {};
  if (!bounds || !camera) return;
  const at = (bounds.min.getComponent(axis) + bounds.max.getComponent(axis)) / 2;
  cutAt({ axis, at, side: camera.position.getComponent(axis) >= at ? 1 : -1 });
}

export const toggleSection = (): void => (section.value ? cutAt(undefined) : cutAcross(2));

export function SectionControl() {
  const [cut, bounds] = [section.value, viewer.value?.bounds];
  if (!cut || !bounds) return null;
  const [least, most] = [bounds.min.getComponent(cut.axis), bounds.max.getComponent(cut.axis)];
  return (
    <section class="floating" aria-label="Section">
      <div class="spread">
        <b>Section</b>
        <button
          type="button"
          class="button small"
          onClick={() => cutAt({ ...cut, side: cut.side > 0 ? -1 : 1 })}
        >
          Other half
        </button>
      </div>
      <div class="spread toggles">
        {AXES.map((axis) => (
          <button
            key={axis}
            type="button"
            aria-label={`Section across ${"xyz"[axis]}`}
            aria-pressed={cut.axis === axis}
            onClick={() => cutAcross(axis)}
          >
            {"xyz"[axis]}
          </button>
        ))}
        <input
          type="range"
          aria-label="Section position"
          max={STEPS}
          value={Math.round((STEPS * (cut.at - least)) / (most - least)) || 0}
          onInput={(event) =>
            cutAt({ ...cut, at: least + ((most - least) * event.currentTarget.valueAsNumber) / STEPS })
          }
        />
      </div>
    </section>
  );
}
