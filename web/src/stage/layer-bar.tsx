import { layers, toggleLayer } from "../state/display.js";
import { committed } from "../state/project.js";
import { magnification } from "../state/viewer.js";
import type { Layers } from "../view/viewer.js";

const LAYER_WORDS: [layer: keyof Layers, name: string, about: string][] = [
  ["cables", "Cables", "Each cable, in its own colour"],
  ["bundles", "Bundles", "Sleeves where cables run together, and beads where they branch"],
  ["obstacles", "Obstacles", "Solids, hot objects and zones"],
  ["names", "Names", "Connectors' names"],
  ["cost", "Cost field", "What it costs to run a cable through each place"],
  ["reference", "Designer", "The designer's own layout, from the KBL file"],
  ["magnify", "Thicken", "Draws wires and bundles thicker than life until you zoom in"],
];

export function LayerBar() {
  return (
    <fieldset class="layer-bar floating" aria-label="Layers">
      {LAYER_WORDS.filter(([layer]) => layer !== "reference" || committed.value?.reference).map(
        ([layer, name, about]) => (
          <button
            key={layer}
            type="button"
            title={about}
            aria-pressed={layers.value[layer]}
            onClick={() => {
              toggleLayer(layer);
            }}
          >
            {name}
            {layer === "magnify" && magnification.value > 1 && ` ×${magnification.value.toFixed(1)}`}
          </button>
        ),
      )}
    </fieldset>
  );
}
