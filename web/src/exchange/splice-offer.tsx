/** Offers to turn wires that share pins into nets. */

import { computed } from "@preact/signals";
import { type Scene, sharedPins, spliceWires } from "loomwright";
import { dismissNews, tell } from "../platform/notices.js";
import { commit, committed } from "../state/project.js";
import { counted } from "../text/numbers.js";
import { Fold } from "../widgets/fold.js";
import { lastImport } from "./last-import.js";

const MOST_REASONS = 3;

/** It has no `take` where none of the wires can be spliced as they are, and then says why. */
const offer = computed((): { text: string; take?(): void } | undefined => {
  const scene = committed.value;
  const sets = scene ? sharedPins(scene) : [];
  if (!scene || sets.length === 0) return undefined;
  const spliced = spliceWires(scene);
  const wires = scene.cables.length - spliced.scene.cables.length;
  if (wires === 0) {
    const reasons = spliced.notes.slice(0, MOST_REASONS).map(({ message }) => message);
    return { text: `${reasons.join(" ")} To splice such wires anyway, select them and make a net of them.` };
  }
  const netsIn = ({ nets = [] }: Scene) => nets.length;
  const { count, pin, connector } = sets.reduce((most, set) => (set.count > most.count ? set : most));
  const nets = counted(netsIn(spliced.scene) - netsIn(scene), "net");
  return {
    text: `${count} wires end on pin ${pin} of ${connector}. With splices, ${nets} can replace ${counted(wires, "wire")}.`,
    take: () => commit("splice the wires", () => spliced.scene, spliced.notes),
  };
});

/** For an import that doesn't open the editor, whose panel has the offer. */
export function tellOffer(): void {
  const { text, take } = offer.peek() ?? {};
  const run = () => {
    dismissNews();
    offer.peek()?.take?.();
  };
  if (text && take) tell({ text, action: { label: "Splice them", run } });
}

/** It stays folded, but for right after the import that brought the wires. */
export function SpliceOffer() {
  if (!offer.value) return null;
  const isNew = lastImport.value?.scene === committed.value;
  return (
    <Fold key={isNew} title="Wires share pins" startsOpen={isNew}>
      <div class="form">
        <p class="fine">{offer.value.text}</p>
        {offer.value.take && (
          <button type="button" class="button small" onClick={offer.value.take}>
            Splice them
          </button>
        )}
      </div>
    </Fold>
  );
}
