/** The grid, the clearance, the cost field and the rules. They can be costly, so they wait for Apply. */

import { useComputed, useSignal, useSignalEffect } from "@preact/signals";
import type { Grid, Scene } from "loomwright";
import { useEffect } from "preact/hooks";
import { startEngine } from "../../platform/engine.js";
import { layers } from "../../state/display.js";
import { commit, committed } from "../../state/project.js";
import { textFor } from "../../state/rerouting.js";
import { project } from "../../state/store.js";
import { counted } from "../../text/numbers.js";
import { typicalCell } from "../../view/look/wires.js";
import { patched } from "../../scene/changes.js";
import { formatBytes, gridFault, MOST_BYTES, memoryBytes, nodeCount, withCell } from "../../scene/grid.js";
import { routablePart } from "../../scene/routable.js";
import { pendingGrid, sceneBounds, unit } from "../commands/tools.js";
import { rounded } from "../commands/transform.js";
import { FalloffFields } from "./falloff.js";
import { Check, NumberField, VectorField } from "../../widgets/fields.js";
import { RuleFields } from "./rule-fields.js";

type Space = Pick<Scene, "grid" | "clearance" | "field" | "rules">;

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
  const length = { unit: unit.value };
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

export function SpaceForm() {
  const changes = useSignal<Space | undefined>(undefined);
  const wanted = useComputed(() => patched(committed.value as Scene, changes.value ?? {}));
  const automatic = useSignal<{ grid?: Grid; fault?: string }>({});

  useSignalEffect(() => {
    automatic.value = {};
    if (!changes.value || wanted.value.grid) return;
    let current = true;
    const scene = routablePart(wanted.value);
    Promise.all([startEngine(), textFor(scene)])
      .then(([engine, text]) => engine.inspect(text ?? scene))
      .then(
        ({ grid }) => ({ grid }),
        (error) => ({ fault: error.message }),
      )
      .then((answer) => {
        if (current) automatic.value = answer;
      });
    return () => {
      current = false;
    };
  });

  const scene = wanted.value;
  const grid = scene.grid ?? (changes.value ? automatic.value.grid : project.value?.grid);
  const fault = scene.grid ? gridFault(scene.grid) : automatic.value.fault;
  const outlined = changes.value && grid;
  useEffect(() => {
    pendingGrid.value = outlined;
    return () => {
      pendingGrid.value = undefined;
    };
  }, [outlined]);

  const set = (more: Space) => {
    changes.value = { ...changes.value, ...more };
  };
  const setPart = (name: "field" | "rules", part: object) => {
    const next = patched(scene[name] ?? {}, part);
    set({ [name]: Object.keys(next).length > 0 ? next : undefined });
  };
  const discard = () => {
    changes.value = undefined;
  };
  const apply = () => {
    commit("change the settings", () => wanted.value);
    discard();
  };
  const bytes = grid ? memoryBytes(grid, scene.cables.length) : 0;

  return (
    <>
      <section class="form">
        <h2>Grid</h2>
        <Check
          label="Automatic"
          about="follows the connectors"
          checked={!scene.grid}
          onChange={(on) =>
            set({ grid: on ? undefined : (scene.cables.length > 0 && grid) || gridAroundScene() })
          }
        />
        {scene.grid && <GridFields grid={scene.grid} onCommit={(next) => set({ grid: next })} />}
        <NumberField
          label="Clearance"
          unit={unit.value}
          least={0}
          value={scene.clearance ?? 0}
          onCommit={(clearance) => set({ clearance })}
        />
      </section>
      <section class="form">
        <div class="spread">
          <h2>Cost field</h2>
          <button
            type="button"
            class="button small"
            onClick={() => {
              layers.value = { ...layers.value, cost: !layers.value.cost };
            }}
          >
            {layers.value.cost ? "Hide the slice" : "Show a slice"}
          </button>
        </div>
        <FalloffFields
          label="Stay near clips"
          about="on clippable objects"
          value={scene.field?.clip}
          usual={{ range: 0.08, penalty: 1 }}
          onCommit={(clip) => setPart("field", { clip })}
        />
        <FalloffFields
          label="Prefer open space"
          about="away from solids"
          value={scene.field?.openSpace}
          usual={{ range: 0.03, penalty: 0.5 }}
          onCommit={(openSpace) => setPart("field", { openSpace })}
        />
      </section>
      <RuleFields rules={scene.rules ?? {}} onCommit={(part) => setPart("rules", part)} />
      <section class="apply" data-pending={changes.value !== undefined}>
        <p data-testid="grid-cost" data-value={grid && nodeCount(grid)}>
          {grid ? (
            <>
              <b>{counted(nodeCount(grid), "node")}</b> · about {formatBytes(bytes)} of memory
              {bytes === MOST_BYTES && !fault && ", which is all there is. Routing will be slow."}
            </>
          ) : (
            "The grid is laid out at routing."
          )}
        </p>
        {fault && <p class="fault">{fault}</p>}
        {changes.value && (
          <div class="buttons">
            <button type="button" class="button primary" disabled={!!fault} onClick={apply}>
              Apply
            </button>
            <button type="button" class="button" onClick={discard}>
              Discard
            </button>
          </div>
        )}
      </section>
    </>
  );
}
