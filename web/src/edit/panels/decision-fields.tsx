/** What is decided for cables and nets. The inputs show what all of them have, and set it for all. */

import { type Cable, LIMITS, type Scene } from "loomwright";
import { changedWires, withClass } from "../../scene/cables.js";
import { changed, type Item, indicesOf, listOf } from "../../scene/changes.js";
import { lockedRoutes } from "../../scene/wiring.js";
import { counted } from "../../text/numbers.js";
import { Field, MIXED, NumberInput, TextInput } from "../../widgets/fields.js";
import { Fold } from "../../widgets/fold.js";
import { unlock } from "../commands/decisions.js";
import { edit } from "../commands/edit.js";
import { selectedRoutes } from "../commands/placing.js";
import { unit } from "../commands/tools.js";
import { CLASS_NAMES } from "./name-lists.js";
import { SharedVia, ViaList } from "./via-fields.js";

export const DECISIONS = ["class", "via", "maxLength", "minBendRadius", "costFactor", "net"] as const;

type Decided = Pick<Cable, "id" | (typeof DECISIONS)[number]>;

const wiresAt = (scene: Scene, items: readonly Item[]): Decided[] =>
  items.flatMap(({ kind, index }) =>
    kind === "cables" || kind === "nets" ? (listOf(scene, kind)[index] ?? []) : [],
  );

/** `suffix` tells one row's inputs from another's. */
export function decisionInputs(scene: Scene, items: readonly Item[], suffix = "") {
  const wires = wiresAt(scene, items);
  const label = `change ${wires.length === 1 ? wires[0]?.id : counted(wires.length, "cable")}`;
  const setCables = (changes: Partial<Cable>) =>
    edit(label, (now) => changed(now, "cables", indicesOf(items, "cables"), changes));
  const setAll = (changes: Partial<Cable>) => edit(label, (now) => changedWires(now, items, changes));
  const shared = <Name extends keyof Decided>(name: Name, placeholder?: string) =>
    wires.every((wire) => wire[name] === wires[0]?.[name])
      ? { value: wires[0]?.[name], placeholder }
      : { value: undefined, placeholder: MIXED };
  const [wireClass, net] = [shared("class"), shared("net")];
  return {
    class: (
      <TextInput
        {...wireClass}
        label={`Class${suffix}`}
        list={CLASS_NAMES}
        value={wireClass.value ?? ""}
        onCommit={(name) => edit(label, (now) => withClass(now, items, name || undefined))}
      />
    ),
    maxLength: (
      <NumberInput
        {...shared("maxLength")}
        label={`Greatest length${suffix}`}
        unit={unit.value}
        positive
        onCommit={(maxLength) => setCables({ maxLength })}
        onClear={() => setCables({ maxLength: undefined })}
      />
    ),
    minBendRadius: (
      <NumberInput
        {...shared("minBendRadius")}
        label={`Least bend radius${suffix}`}
        unit={unit.value}
        positive
        onCommit={(minBendRadius) => setAll({ minBendRadius })}
        onClear={() => setAll({ minBendRadius: undefined })}
      />
    ),
    costFactor: (
      <NumberInput
        {...shared("costFactor", "1")}
        label={`Cable's cost factor${suffix}`}
        least={LIMITS.costFactors[0]}
        greatest={LIMITS.costFactors[1]}
        onCommit={(costFactor) => setAll({ costFactor })}
        onClear={() => setAll({ costFactor: undefined })}
      />
    ),
    net: (
      <TextInput
        {...net}
        label={`Net name${suffix}`}
        value={net.value ?? ""}
        onCommit={(name) => setCables({ net: name || undefined })}
      />
    ),
  };
}

/** `items` is the selection. */
export function DecisionForm({ scene, items }: { scene: Scene; items: readonly Item[] }) {
  const wires = wiresAt(scene, items);
  if (wires.length === 0) return null;
  const [routes, locks, inputs] = [selectedRoutes(scene), lockedRoutes(scene), decisionInputs(scene, items)];
  const locked = routes.flatMap(({ id }) => (locks.has(id) ? id : []));
  const hasNets = items.some(({ kind }) => kind === "nets");
  const isDecided =
    routes.some(({ via }) => via.length > 0) || wires.some((wire) => DECISIONS.some((name) => name in wire));
  return (
    <>
      {locked.length > 0 && (
        <section class="spread">
          <p>
            {routes.length === 1
              ? "Its route is locked."
              : `Locked: ${locked.length} of ${routes.length} routes.`}
          </p>
          <button
            type="button"
            class="button small"
            onClick={() =>
              unlock(locked.length === 1 ? `${locked}` : counted(locked.length, "route"), locked)
            }
          >
            Unlock
          </button>
        </section>
      )}
      <Fold title="Class, waypoints and limits" startsOpen={isDecided}>
        <div class="form wide-names">
          <Field name="Class">{inputs.class}</Field>
          {!hasNets && (
            <Field name="Greatest length" note={unit.value}>
              {inputs.maxLength}
            </Field>
          )}
          <Field name="Least bend radius" note={unit.value}>
            {inputs.minBendRadius}
          </Field>
          <Field name="Cost factor">{inputs.costFactor}</Field>
          {!hasNets && <Field name="Net name">{inputs.net}</Field>}
          {routes[0] && routes.length === 1 ? (
            <ViaList scene={scene} route={routes[0]} />
          ) : (
            <SharedVia scene={scene} routes={routes} />
          )}
        </div>
      </Fold>
    </>
  );
}
