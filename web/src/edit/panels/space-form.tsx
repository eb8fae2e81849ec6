/** The grid, the clearance, the cost field and the rules. */

import { type Grid, HAND_MILLIMETRES, millimetresPer, type Scene } from "loomwright";
import { patched } from "../../scene/changes.js";
import {
  formatBytes,
  gridFault,
  MOST_BYTES,
  memoryBytes,
  nodeCount,
  typicalCell,
  withCell,
} from "../../scene/grid.js";
import { hasWires } from "../../scene/routable.js";
import { USUAL_FALLOFFS } from "../../scene/weights.js";
import { routesIn } from "../../scene/wiring.js";
import { layers, toggleLayer } from "../../state/display.js";
import { commit, committed } from "../../state/project.js";
import { routed } from "../../state/solver.js";
import { counted } from "../../text/numbers.js";
import { Check, NumberField, VectorField } from "../../widgets/fields.js";
import { sceneBounds, unit } from "../commands/tools.js";
import { rounded } from "../commands/transform.js";
import { ClassForm } from "./class-form.js";
import { FalloffFields } from "./falloff.js";
import { faultAt } from "./faults.js";
import { RuleFields } from "./rule-fields.js";

const FIRST_CELLS_ACROSS = 40;

function gridAroundScene(): Grid {
  const bounds = sceneBounds();
  const span = bounds.min.distanceTo(bounds.max);
  const { min, max } = bounds.clone().expandByScalar(span / 20);
  return withCell(
    { min: rounded(min, 100 * span), max: rounded(max, 100 * span), size: [2, 2, 2] },
    span / FIRST_CELLS_ACROSS,
  );
}

/** New bounds keep the size of the cells. */
function GridFields({ grid, onCommit }: { grid: Grid; onCommit(grid: Grid): void }) {
  const cell = typicalCell(grid);
  const length = { unit: unit.value, invalid: !!faultAt("grid") };
  return (
    <>
      <VectorField
        label="From"
        {...length}
        value={grid.min}
        onCommit={(min) => onCommit(withCell({ ...grid, min }, cell))}
      />
      <VectorField
        label="To"
        {...length}
        value={grid.max}
        onCommit={(max) => onCommit(withCell({ ...grid, max }, cell))}
      />
      <VectorField
        label="Nodes"
        whole
        least={1}
        invalid={length.invalid}
        value={grid.size}
        onCommit={(size) => onCommit({ ...grid, size })}
      />
      <NumberField
        label="Cell"
        {...length}
        positive
        value={Number(cell.toPrecision(3))}
        onCommit={(side) => onCommit(withCell(grid, side))}
      />
    </>
  );
}

function set(what: string, changes: Partial<Scene>): void {
  commit(`change the ${what}`, (scene) => patched(scene, changes));
}

/** Throws for a grid that can't be, so that the field refuses it. */
function setGrid(grid: Grid): void {
  const fault = gridFault(grid);
  // One that is wrong already may take several steps to mend.
  if (fault && !faultAt("grid")) throw new Error(fault);
  set("grid", { grid });
}

export function SpaceForm() {
  const scene = committed.value as Scene;
  const grid = scene.grid ?? routed.value?.grid;
  const setPart = (name: "field" | "rules", part: object) => {
    const next = patched(scene[name] ?? {}, part);
    set(name === "field" ? "cost field" : name, { [name]: Object.keys(next).length > 0 ? next : undefined });
  };
  const bytes = grid ? memoryBytes(grid, routesIn(scene).length) : 0;
  const reach = scene.field?.reach;

  return (
    <>
      <section class="form">
        <h2>Grid</h2>
        <Check
          label="Automatic"
          about="follows the connectors"
          checked={!scene.grid}
          onChange={(on) =>
            set("grid", { grid: on ? undefined : (hasWires(scene) && grid) || gridAroundScene() })
          }
        />
        {scene.grid && <GridFields grid={scene.grid} onCommit={setGrid} />}
        <p class="fine" data-testid="grid-cost" data-value={grid && nodeCount(grid)}>
          {grid ? (
            <>
              <b>{counted(nodeCount(grid), "node")}</b> · about {formatBytes(bytes)} of memory
              {bytes === MOST_BYTES && ", which is all there is. Routing will be slow."}
            </>
          ) : (
            "The grid is laid out at routing."
          )}
        </p>
        <NumberField
          label="Clearance"
          unit={unit.value}
          least={0}
          invalid={!!faultAt("clearance")}
          value={scene.clearance ?? 0}
          onCommit={(clearance) => set("clearance", { clearance })}
        />
      </section>
      <section class="form">
        <div class="spread">
          <h2>Cost field</h2>
          <button
            type="button"
            class="button small"
            onClick={() => {
              toggleLayer("cost");
            }}
          >
            {layers.value.cost ? "Hide the slice" : "Show a slice"}
          </button>
        </div>
        <FalloffFields
          label="Stay near clips"
          about="on clippable objects"
          value={scene.field?.clip}
          usual={USUAL_FALLOFFS.clip}
          place="field.clip"
          onCommit={(clip) => setPart("field", { clip })}
        />
        <FalloffFields
          label="Prefer open space"
          about="away from solids"
          value={scene.field?.openSpace}
          usual={USUAL_FALLOFFS.openSpace}
          place="field.openSpace"
          onCommit={(openSpace) => setPart("field", { openSpace })}
        />
        <FalloffFields
          label="Stay within reach"
          about="of a fitter's hand"
          value={reach}
          usual={USUAL_FALLOFFS.reach}
          place="field.reach"
          onCommit={(value) => setPart("field", { reach: value })}
        >
          <NumberField
            label="Hand"
            unit={unit.value}
            positive
            placeholder={`${Number((HAND_MILLIMETRES / millimetresPer(unit.value)).toPrecision(3))}`}
            invalid={!!faultAt("field.reach.hand")}
            value={reach?.hand}
            onCommit={(hand) => setPart("field", { reach: { ...reach, hand } })}
            onClear={() => setPart("field", { reach: patched(reach ?? {}, { hand: undefined }) })}
          />
          <p class="fine">The hand comes in from all round, or from objects that are marked as openings.</p>
        </FalloffFields>
      </section>
      <RuleFields rules={scene.rules ?? {}} onCommit={(part) => setPart("rules", part)} />
      <ClassForm scene={scene} />
    </>
  );
}
