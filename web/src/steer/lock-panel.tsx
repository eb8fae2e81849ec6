/** Locks for the whole harness and for chosen cables, folded away in the result panel. */

import { useSignal } from "@preact/signals";
import type { Scene } from "loomwright";
import { lockedRoutes, routesIn, wiresAndNets } from "../scene/wiring.js";
import { committed } from "../state/project.js";
import { drawnNetwork } from "../state/wires.js";
import { counted } from "../text/numbers.js";
import { Check } from "../widgets/fields.js";
import { ShowMore } from "../widgets/show-more.js";
import { isLocking, lockAll, lockWires, mayLock, unlockAll, unlockWires } from "./locking.js";
import { lockedBundles } from "./selection.js";

const FIRST_ROWS = 100;

/** By the id of each cable and net that a lock holds: whether all the bundles that it runs in are locked. */
function lockedWires(scene: Scene): Map<string, boolean> {
  const [locked, network] = [lockedRoutes(scene), drawnNetwork.value];
  const free = new Set(
    network?.bundles.flatMap((bundle) => (lockedBundles.value.has(bundle) ? [] : bundle.cables)),
  );
  const freeNets = new Set(network?.pieces?.flatMap(({ id, net }) => (free.has(id) ? net : [])));
  return new Map(
    routesIn(scene).flatMap(({ id, kind, index }) => {
      const wire = scene[kind]?.[index]?.id ?? id;
      return locked.has(id) ? [[wire, !(kind === "nets" ? freeNets : free).has(wire)]] : [];
    }),
  );
}

function Choices({ scene }: { scene: Scene }) {
  const ticked = useSignal<string[]>([]);
  const limit = useSignal(FIRST_ROWS);
  const [ids, locked] = [wiresAndNets(scene).map(({ id }) => id), lockedWires(scene)];
  const chosen = ids.filter((id) => ticked.value.includes(id));
  const button = (name: string, enabled: boolean, run: () => unknown) => (
    <button type="button" class="button small" disabled={!enabled} onClick={run}>
      {name}
    </button>
  );
  return (
    <>
      <p class="about">
        What is locked keeps the line that it has now, and new cables may join it. To lock one bundle, click
        it. To steer it, drag it.
      </p>
      <div class="remedies">
        {button("Lock the whole harness", mayLock.value, lockAll)}
        {button("Unlock all", !!scene.locks?.length, unlockAll)}
      </div>
      <fieldset class="lock-choices" aria-label="Cables to lock or unlock">
        {ids.slice(0, limit.value).map((id) => (
          <Check
            key={id}
            label={id}
            about={locked.has(id) ? (locked.get(id) ? "locked" : "partly locked") : undefined}
            checked={chosen.includes(id)}
            onChange={(on) => {
              ticked.value = on ? [...chosen, id] : chosen.filter((other) => other !== id);
            }}
          />
        ))}
      </fieldset>
      <ShowMore limit={limit} total={ids.length} />
      <div class="remedies">
        {button("Lock the ticked", mayLock.value && chosen.length > 0, () => lockWires(chosen))}
        {button(
          "Unlock the ticked",
          chosen.some((id) => locked.has(id)),
          () => unlockWires(chosen),
        )}
      </div>
    </>
  );
}

function headline(): string {
  if (isLocking.value) return "Finishing the harness…";
  if (!committed.value?.locks?.length) return "";
  return `${lockedBundles.value.size} of ${counted(drawnNetwork.value?.bundles.length ?? 0, "bundle")}`;
}

export function LockPanel() {
  const open = useSignal(false);
  return (
    <details
      class="fold"
      data-testid="locks"
      aria-busy={isLocking.value}
      onToggle={({ currentTarget }) => {
        open.value = currentTarget.open;
      }}
    >
      <summary>
        Locks <small class="count">{headline()}</small>
      </summary>
      {open.value && committed.value && <Choices scene={committed.value} />}
    </details>
  );
}
