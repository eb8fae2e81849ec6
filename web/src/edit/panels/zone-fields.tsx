/** What an object is besides a solid: a duct, a zone or an opening, and for which classes. */

import { DUCT_FILL, type SceneObject } from "loomwright";
import { tidy } from "../../scene/changes.js";
import { classesOf } from "../../scene/wiring.js";
import { committed } from "../../state/project.js";
import { Check, NumberField } from "../../widgets/fields.js";

interface ZoneProps {
  objects: SceneObject[];
  onCommit(changes: Partial<SceneObject>): void;
}

export function ZoneFields({ objects, onCommit }: ZoneProps) {
  const [first] = objects;
  if (!first || objects.some(({ shape }) => shape === "mesh")) return null;
  const hollow = (changes: Partial<SceneObject>) => onCommit({ ...changes, solid: false });
  return (
    <>
      {objects.every(({ shape }) => shape !== "sphere") && (
        <Check
          label="Duct"
          about="bundles run along it, unclipped"
          checked={!!first.duct}
          onChange={(on) => (on ? hollow({ duct: {} }) : onCommit({ duct: undefined }))}
        />
      )}
      {objects.every(({ duct }) => duct) && (
        <fieldset class="nested" aria-label="Duct's limit">
          <NumberField
            label="Fill, most"
            note="%"
            positive
            greatest={100}
            value={100 * (first.duct?.fill ?? DUCT_FILL)}
            onCommit={(percent) => onCommit({ duct: { fill: tidy(percent / 100) } })}
          />
          {committed.value?.grid && (first.costFactor ?? 1) >= 1 && (
            <p class="fine">
              The grid is not automatic, so cables seek it only if it is a preferred zone too.
            </p>
          )}
        </fieldset>
      )}
      <Check
        label="Keeps routes in"
        about="they may not leave it"
        checked={!!first.keepIn}
        onChange={(on) => (on ? hollow({ keepIn: true }) : onCommit({ keepIn: undefined }))}
      />
      <Check
        label="Takes no clips"
        about="such as a seat or a door"
        checked={!!first.noClips}
        onChange={(on) => onCommit({ noClips: on || undefined })}
      />
      <Check
        label="Opening"
        about="a fitter reaches in from here"
        checked={!!first.opening}
        onChange={(on) => (on ? hollow({ opening: true }) : onCommit({ opening: undefined }))}
      />
    </>
  );
}

export function ClassFields({ objects, onCommit }: ZoneProps) {
  const own = objects[0]?.classes ?? [];
  const classes = [...new Set([...(committed.value ? classesOf(committed.value) : []), ...own])];
  const hasEffect = ({ heat, keepIn, costFactor = 1 }: SceneObject) => heat || keepIn || costFactor !== 1;
  if (classes.length === 0 || !(objects.every(hasEffect) || own.length > 0)) return null;
  const toggle = (name: string, on: boolean) => {
    const next = classes.filter((each) => (each === name ? on : own.includes(each)));
    onCommit({ classes: next.length > 0 ? next : undefined });
  };
  return (
    <fieldset class="nested" aria-label="Classes that it applies to">
      <p class="fine">
        {own.length > 0
          ? "It applies to these classes only:"
          : "It applies to all cables, unless you tick classes:"}
      </p>
      <div class="buttons">
        {classes.map((name) => (
          <Check key={name} label={name} checked={own.includes(name)} onChange={(on) => toggle(name, on)} />
        ))}
      </div>
    </fieldset>
  );
}
