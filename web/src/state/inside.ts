/** Ways to see into a scene: a section through its objects, and the passages that the solver found. */

import { computed, effect } from "@preact/signals";
import type { Passage } from "loomwright";
import { fail } from "../platform/notices.js";
import { owned } from "../platform/owned.js";
import type { Section } from "../scene/section.js";
import { layers } from "./display.js";
import { source } from "./project.js";
import { routed, session } from "./solver.js";

const [section, setSection] = owned<Section | undefined>(undefined);
/** Undefined while their layer is off, and until they have come. */
const [passages, setPassages] = owned<Passage[] | undefined>(undefined);

export { passages, section };

export const cutAt = (to: Section | undefined): void => setSection(to);

effect(() => {
  if (source.value) setSection(undefined);
});

/** Only an automatic grid has passages. */
const keyToAskFor = computed(() => layers.value.passages && !routed.value?.scene.grid && routed.value?.key);

effect(() => {
  const [key, asked] = [keyToAskFor.value, session.value];
  if (!key) return setPassages(undefined);
  const isWanted = () => keyToAskFor.value === key && session.value === asked;
  asked?.costField().then(
    (field) => isWanted() && setPassages(field.passages),
    (error) => isWanted() && fail(error),
  );
});
