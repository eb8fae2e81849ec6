/** Outlines round the selected, locked and changed bundles, and the ghost of the harness before. */

import { effect } from "@preact/signals";
import type { NetworkBundle, Vec3 } from "loomwright";
import { type Material, Mesh, Vector3 } from "three";
import { theme } from "../state/display.js";
import { drawnNetwork } from "../state/wires.js";
import { tubeGeometry } from "../view/harness/layer.js";
import { buildTubes, type Tube } from "../view/harness/tubes.js";
import type { Viewer } from "../view/viewer.js";
import { comparison, isOpen } from "./changes.js";
import { bundleLike, routesThrough } from "./geometry/bundles.js";
import { placeAlong, pointAt } from "./geometry/lines.js";
import { drawnLine, lockedBundles, selectedBundle } from "./selection.js";

/** The styles have the same for the legend. */
const COLORS = {
  light: { selected: 0x2559e0, locked: 0x5b667a, moved: 0xf09000, earlier: 0x5b667a },
  dark: { selected: 0x7aa9ff, locked: 0x93a0b7, moved: 0xf2b552, earlier: 0xb4bfd2 },
};

type Mark = keyof typeof COLORS.light;

function tubeAlong(line: Vec3[], radius: number, color: number): Tube {
  const lateral = new Vector3();
  const rings = line.map((point, at) => ({
    centre: new Vector3(...point),
    lateral,
    tangent: new Vector3(...(line[at + 1] ?? point)).sub(new Vector3(...(line[at - 1] ?? point))).normalize(),
  }));
  return { rings, radius, color };
}

/** The comparison may be of another form than the one that is drawn. */
function movedBundles(): NetworkBundle[] {
  const [changes, drawn] = [isOpen.value ? comparison.value : undefined, drawnNetwork.value];
  if (!changes || !drawn) return [];
  const ids = new Set([...changes.movedBundles, ...changes.newBundles]);
  const moved = changes.to.bundles.filter(({ id }) => ids.has(id));
  if (changes.to === drawn) return moved;
  return moved.flatMap((bundle) => {
    const middle = pointAt(bundle.points, placeAlong(bundle.points, 0.5));
    return bundleLike(drawn, routesThrough(changes.to, bundle), middle)?.bundle ?? [];
  });
}

const BUNDLES: Record<Mark, () => NetworkBundle[]> = {
  earlier: () => (isOpen.value && comparison.value?.from.bundles) || [],
  locked: () => [...lockedBundles.value.keys()],
  moved: movedBundles,
  selected: () => (selectedBundle.value ? [selectedBundle.value.bundle] : []),
};

function draw(view: Viewer, mark: Mark, material: Material, renderOrder: number): () => void {
  return effect(() => {
    const bundles = BUNDLES[mark]();
    if (bundles.length === 0) return;
    const tubes = bundles.map((bundle) =>
      mark === "earlier"
        ? tubeAlong(bundle.points, bundle.diameter / 4, COLORS[theme.value][mark])
        : tubeAlong(drawnLine(bundle), bundle.diameter / 2, COLORS[theme.value][mark]),
    );
    const tolerance = 0.25 * tubes.reduce((least, { radius }) => Math.min(least, radius), Infinity);
    const mesh = new Mesh(
      tubeGeometry(buildTubes(tubes, { mostSides: 10, vertices: 40_000, tolerance })),
      material,
    );
    view.handles.add(Object.assign(mesh, { frustumCulled: false, renderOrder }));
    view.redraw();
    return () => {
      mesh.removeFromParent().geometry.dispose();
      view.redraw();
    };
  });
}

export function drawHalos(view: Viewer, signal: AbortSignal): void {
  const { halo, earlier } = view.materials;
  for (const [at, mark] of (Object.keys(BUNDLES) as Mark[]).entries())
    signal.addEventListener("abort", draw(view, mark, mark === "earlier" ? earlier : halo, 6 + at));
}
