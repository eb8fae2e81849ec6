/** The numbers of a scene that weigh one place against another, as sliders set them. */

import type { Falloff, Reach, Scene } from "loomwright";
import { changed, nameOf, niceNumber } from "./changes.js";

/** A first range, as a share of the scene's size, and a first penalty. */
export const USUAL_FALLOFFS = {
  clip: { range: 0.08, penalty: 1 },
  openSpace: { range: 0.03, penalty: 0.5 },
  reach: { range: 0.08, penalty: 2 },
  heat: { range: 0.12, penalty: 4 },
} satisfies Record<string, Falloff>;

export interface Weight {
  key: string;
  name: string;
  about: string;
  value: number;
  /** A penalty runs from 0 to this. A zone's factor has none, and runs from a tenth to ten. */
  greatest?: number;
  set(scene: Scene, value: number): Scene;
}

const ofReach = (reach: Reach): Weight => ({
  key: "reach",
  name: "Reach",
  about: "How much cables keep to where a fitter's hand can get",
  value: reach.penalty,
  greatest: 10,
  set: (now, penalty) => ({ ...now, field: { ...now.field, reach: { ...reach, penalty } } }),
});

/** `span` is the scene's size. A weight is left out where nothing in the scene could feel it. */
export function weightsOf(scene: Scene, span: number): Weight[] {
  const [objects, reach] = [scene.objects ?? [], scene.field?.reach];
  const ofField = (key: "clip" | "openSpace", name: string, about: string): Weight => ({
    key,
    name,
    about,
    value: scene.field?.[key]?.penalty ?? 0,
    greatest: key === "clip" ? 10 : 5,
    set(now, penalty) {
      const range = now.field?.[key]?.range ?? niceNumber(USUAL_FALLOFFS[key].range * span);
      return { ...now, field: { ...now.field, [key]: { range, penalty } } };
    },
  });
  const ofObjects = objects.flatMap(({ heat, costFactor, solid, shape }, index): Weight[] => {
    const name = nameOf(scene, { kind: "objects", index });
    const warmth = heat && {
      key: `heat ${index}`,
      name: `Heat: ${name}`,
      about: "How much cables avoid it",
      value: heat.penalty,
      greatest: 20,
      set: (now: Scene, penalty: number) => changed(now, "objects", [index], { heat: { ...heat, penalty } }),
    };
    const zone = typeof costFactor === "number" &&
      solid === false &&
      shape !== "mesh" && {
        key: `zone ${index}`,
        name: `Zone: ${name}`,
        about: "What cables cost in it. Below 1 they seek it, and above 1 they avoid it",
        value: costFactor,
        set: (now: Scene, factor: number) => changed(now, "objects", [index], { costFactor: factor }),
      };
    return [warmth || [], zone || []].flat();
  });
  return [
    ...(objects.some(({ clippable }) => clippable)
      ? [ofField("clip", "Clip attraction", "How much cables keep to what they can be clipped to")]
      : []),
    ...(objects.some(({ solid }) => solid !== false)
      ? [ofField("openSpace", "Open space", "How much cables keep away from solids")]
      : []),
    ...(reach ? [ofReach(reach)] : []),
    ...ofObjects,
  ];
}
