/** What the view shows, and how. None of it reaches the solver. */

import { computed, effect, signal } from "@preact/signals";
import type { CostField, Grid, Scene } from "loomwright";
import type { Theme } from "../view/look/palette.js";
import { type CostSlice, costRange } from "../view/scenery/cost-slice.js";
import type { Layers } from "../view/viewer.js";
import { AXES, type Axis, spacing } from "../view/look/wires.js";
import { source } from "./project.js";
import { session } from "./routing.js";
import { fail, project } from "./store.js";

const THEME_KEY = "loomwright.theme";

function startingTheme(): Theme {
  try {
    const saved = localStorage.getItem(THEME_KEY);
    if (saved === "light" || saved === "dark") return saved;
  } catch {
    // Storage is forbidden here, so the system's theme applies.
  }
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

export const theme = signal(startingTheme());
effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

export function switchTheme(): void {
  theme.value = theme.value === "dark" ? "light" : "dark";
  try {
    localStorage.setItem(THEME_KEY, theme.value);
  } catch {
    // The choice then lasts until the page closes.
  }
}

export const layers = signal<Layers>({
  cables: true,
  bundles: true,
  obstacles: true,
  names: true,
  cost: false,
  magnify: true,
  reference: false,
});

/** The index of the cable that is pointed at. */
export const pickedCable = signal<number | undefined>(undefined);

/** The index of the cable that is selected in the editor. */
export const heldCable = signal<number | undefined>(undefined);

export const costSlice = signal<CostSlice | undefined>(undefined);

/** The plane across this axis that has the middle connector in it. */
export function middlePlane({ connectors }: Scene, grid: Grid, axis: Axis): number {
  const places = connectors.flatMap(({ position }) => position?.[axis] ?? []).sort((a, b) => a - b);
  const index = Math.round(((places[places.length >> 1] ?? 0) - grid.min[axis]) / spacing(grid, axis)) || 0;
  return Math.max(0, Math.min(grid.size[axis] - 1, index));
}

function firstSlice(scene: Scene, field: CostField): CostSlice {
  const extent = (axis: Axis) => spacing(field.grid, axis) * field.grid.size[axis];
  const axis = AXES.reduce(
    (thinnest, other) => (extent(other) < 0.8 * extent(thinnest) ? other : thinnest),
    2,
  );
  return { field, range: costRange(field), axis, index: middlePlane(scene, field.grid, axis) };
}

effect(() => {
  if (project.value) pickedCable.value = undefined;
});

const wantsCosts = computed(() => layers.value.cost);

/** The slice stays where it is through edits, as a share of the grid. */
function followingSlice({ axis, index, field: old }: CostSlice, field: CostField): CostSlice {
  const share = index / (old.grid.size[axis] - 1) || 0;
  return { field, range: costRange(field), axis, index: Math.round(share * (field.grid.size[axis] - 1)) };
}

effect(() => {
  if (source.value) costSlice.value = undefined;
});

effect(() => {
  const scene = project.value?.scene;
  if (!wantsCosts.value || !scene) {
    costSlice.value = undefined;
    return;
  }
  let wanted = true;
  session.value?.costField().then(
    (field) => {
      if (wanted)
        costSlice.value = costSlice.value ? followingSlice(costSlice.value, field) : firstSlice(scene, field);
    },
    (error) => wanted && fail(error),
  );
  return () => {
    wanted = false;
  };
});
