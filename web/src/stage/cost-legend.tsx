import { AXES } from "../scene/grid.js";
import { COST_RAMP } from "../scene/palette.js";
import { costSlice, middlePlane, moveSlice } from "../state/display.js";
import { routed } from "../state/solver.js";
import { formatLength, formatNumber } from "../text/numbers.js";

export function CostLegend() {
  const [slice, scene] = [costSlice.value, routed.value?.scene];
  if (!slice || !scene) return null;
  const { grid, reach } = slice.field;
  const ofReach = !!reach && !!slice.ofReach;
  const [low, high] = ofReach
    ? ["in reach", `${formatLength(scene.field?.reach?.range ?? 0, scene.units)} or more away`]
    : [`${formatNumber(slice.range[0], 2)} cheap`, `dear ${formatNumber(slice.range[1], 2)}`];
  return (
    <section class="floating" aria-label="Cost field">
      <b>{ofReach ? "Distance from a fitter's hand" : "Cost per length of cable"}</b>
      {reach && (
        <div class="toggles">
          {["All costs", "Reach"].map((name, at) => (
            <button
              key={name}
              type="button"
              aria-pressed={ofReach === at > 0}
              onClick={() => moveSlice({ ofReach: at > 0 })}
            >
              {name}
            </button>
          ))}
        </div>
      )}
      {!ofReach && slice.range[0] === slice.range[1] ? (
        <span>{formatNumber(slice.range[0], 2)} everywhere outside solids</span>
      ) : (
        <>
          <div class="ramp" style={{ background: `linear-gradient(to right, ${COST_RAMP})` }} />
          <div class="spread">
            <span>{low}</span>
            <span>{high}</span>
          </div>
        </>
      )}
      {grid.size.every((nodes) => nodes > 1) && (
        <div class="spread toggles">
          {AXES.map((axis) => (
            <button
              key={axis}
              type="button"
              aria-label={`Slice across ${"xyz"[axis]}`}
              aria-pressed={slice.axis === axis}
              onClick={() => {
                moveSlice({ axis, index: middlePlane(scene, grid, axis) });
              }}
            >
              {"xyz"[axis]}
            </button>
          ))}
          <input
            type="range"
            aria-label="Slice position"
            max={grid.size[slice.axis] - 1}
            value={slice.index}
            onInput={(event) => {
              moveSlice({ axis: slice.axis, index: event.currentTarget.valueAsNumber });
            }}
          />
        </div>
      )}
    </section>
  );
}
