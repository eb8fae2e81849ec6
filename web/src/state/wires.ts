/** The harness on show in the form that is drawn, and its wires in the order that the view counts them. */

import { computed } from "@preact/signals";
import type { Network } from "loomwright";
import { coloredWires } from "../view/look/wires.js";
import { pointedCable, selectedCable } from "./display.js";
import { drawnFinish } from "./finishing.js";
import { shown } from "./harness.js";
import { routed } from "./solver.js";

const NONE: number[] = [];

export const drawnNetwork = computed(
  (): Network | undefined => drawnFinish.value?.detail ?? shown.value?.network,
);

export const drawnWires = computed(() =>
  routed.value ? coloredWires(routed.value.scene, drawnNetwork.value) : [],
);

/** The wire that is pointed at or selected. A piece brings the rest of its net. */
export const pickedWires = computed(() => {
  const index = pointedCable.value ?? selectedCable.value;
  if (index === undefined) return NONE;
  const [wires, cables] = [drawnWires.value, routed.value?.scene.cables.length ?? 0];
  return index < cables
    ? [index]
    : wires.flatMap(({ net }, at) => (at >= cables && net === wires[index]?.net ? at : []));
});
