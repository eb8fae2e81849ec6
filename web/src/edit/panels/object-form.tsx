import type { Scene, SceneObject } from "loomwright";
import { changed, indicesOf } from "../../scene/changes.js";
import { objectColor } from "../../scene/palette.js";
import { USUAL_FALLOFFS } from "../../scene/weights.js";
import { counted } from "../../text/numbers.js";
import { Check, ColorInput, Field, NumberField, VectorField } from "../../widgets/fields.js";
import { labelFor } from "../commands/actions.js";
import { edit, tryEdit } from "../commands/edit.js";
import { ZONE_FACTORS } from "../commands/new-objects.js";
import { selection, unit } from "../commands/tools.js";
import { resizedTo, sizeOf } from "../commands/transform.js";
import { FalloffFields } from "./falloff.js";
import { ClassFields, ZoneFields } from "./zone-fields.js";

const ZONES = [
  ["None", undefined],
  ["Preferred", ZONE_FACTORS.preferred],
  ["Avoided", ZONE_FACTORS.avoided],
] as const;

const setting = (changes: Partial<SceneObject>) => (scene: Scene) =>
  changed(scene, "objects", indicesOf(selection.value, "objects"), changes);
const set = (verb: string, changes: Partial<SceneObject>) => edit(labelFor(verb), setting(changes));
const mark = (changes: Partial<SceneObject>) => tryEdit(labelFor("mark"), setting(changes));

export function ObjectPlace({ object }: { object: SceneObject }) {
  const length = { unit: unit.value };
  return (
    <section class="form">
      <VectorField
        label="Position"
        {...length}
        value={object.position ?? [0, 0, 0]}
        onCommit={(position) => set("move", { position })}
      />
      <VectorField
        label="Rotation"
        note="°"
        value={object.rotation ?? [0, 0, 0]}
        onCommit={(rotation) => set("rotate", { rotation })}
      />
      {"radius" in object ? (
        <NumberField
          label="Radius"
          {...length}
          positive
          value={object.radius}
          onCommit={(radius) => set("resize", { radius })}
        />
      ) : (
        <VectorField
          label="Size"
          {...length}
          least={0}
          positive={object.shape === "mesh"}
          value={sizeOf(object)}
          onCommit={(size) => set("resize", resizedTo(object, size))}
        />
      )}
      {object.shape === "cylinder" && (
        <NumberField
          label="Length"
          {...length}
          positive
          value={object.length}
          onCommit={(length) => set("resize", { length })}
        />
      )}
      {object.shape === "mesh" && (
        <p class="fine">
          {counted(object.triangles.length / 3, "triangle")}. Only its surface blocks cables.
        </p>
      )}
    </section>
  );
}

/** It shows the first object's marks, and sets those of all. */
export function ObjectMarks({ objects }: { objects: SceneObject[] }) {
  const [first] = objects;
  if (!first) return null;
  const factor = first.costFactor ?? 1;
  const isHollow = first.solid === false && (first.duct || first.keepIn || first.opening || first.noClips);
  return (
    <section class="form">
      <Check
        label="Solid"
        about="blocks cables"
        checked={first.solid !== false}
        onChange={(on) => mark({ solid: on ? undefined : false })}
      />
      <Check
        label="Clippable"
        about="cables can be fastened to it"
        checked={!!first.clippable}
        onChange={(on) => mark({ clippable: on || undefined })}
      />
      <FalloffFields
        label="Hot"
        about="cables keep their distance"
        value={first.heat}
        usual={USUAL_FALLOFFS.heat}
        onCommit={(heat) => mark({ heat })}
      />
      {objects.every(({ shape }) => shape !== "mesh") && (
        <Field name="Zone">
          <fieldset class="segments" aria-label="Zone">
            {ZONES.map(([name, costFactor]) => (
              <button
                key={name}
                type="button"
                aria-pressed={Math.sign((costFactor ?? 1) - 1) === Math.sign(factor - 1)}
                onClick={() => mark({ costFactor, solid: costFactor || isHollow ? false : undefined })}
              >
                {name}
              </button>
            ))}
          </fieldset>
        </Field>
      )}
      {factor !== 1 && objects.every(({ shape }) => shape !== "mesh") && (
        <NumberField
          label="Cost factor"
          positive
          value={factor}
          onCommit={(costFactor) => mark({ costFactor })}
        />
      )}
      <ZoneFields objects={objects} onCommit={mark} />
      <ClassFields objects={objects} onCommit={mark} />
      <Field name="Colour">
        <ColorInput
          label="Colour"
          value={objectColor(first)}
          onCommit={(color) => set("colour", { color })}
        />
      </Field>
    </section>
  );
}
