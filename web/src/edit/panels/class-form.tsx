/** The scene's classes, and those that keep apart. */

import type { Scene, Separation } from "loomwright";
import { withoutClass } from "../../scene/cables.js";
import { niceNumber, patched } from "../../scene/changes.js";
import { renamedClass } from "../../scene/renaming.js";
import { classesOf, wiresAndNets } from "../../scene/wiring.js";
import { counted } from "../../text/numbers.js";
import { NumberInput, TextInput } from "../../widgets/fields.js";
import { IconButton } from "../../widgets/icon.js";
import { Picker } from "../../widgets/picker.js";
import { edit, tryEdit } from "../commands/edit.js";
import { sceneSpan, unit } from "../commands/tools.js";
import { faultAt } from "./faults.js";

/** Of the scene's size. */
const FIRST_DISTANCE = 0.02;

const nameOf = (classes: readonly string[]): string => classes.join(" from ");

function setSeparations(list: Separation[]): void {
  edit("change what keeps apart", (scene) => {
    const rules = patched(scene.rules ?? {}, { separation: list.length > 0 ? list : undefined });
    return patched(scene, { rules: Object.keys(rules).length > 0 ? rules : undefined });
  });
}

function Separations({ list, classes }: { list: Separation[]; classes: string[] }) {
  const free = classes
    .flatMap((one, at) => classes.slice(at + 1).map((other): [string, string] => [one, other]))
    .filter((pair) => !list.some((rule) => pair.every((name) => rule.classes.includes(name))));
  const add = (name: string) => {
    const pair = free.find((each) => nameOf(each) === name) as [string, string];
    setSeparations([...list, { classes: pair, distance: niceNumber(FIRST_DISTANCE * sceneSpan()) }]);
  };
  return (
    <>
      <ul class="form-list quiet" aria-label="Separations">
        {list.map((rule, at) => (
          <li key={at}>
            <span
              title={faultAt(`rules.separation[${at}]`)}
              data-broken={!!faultAt(`rules.separation[${at}]`)}
            >
              Keep {nameOf(rule.classes)} <small>{unit.value}</small>
            </span>
            <span class="pin">
              <NumberInput
                label={`Distance, ${nameOf(rule.classes)}`}
                unit={unit.value}
                least={0}
                value={rule.distance}
                onCommit={(distance) => setSeparations(list.with(at, { ...rule, distance }))}
              />
            </span>
            <IconButton
              icon="close"
              label={`Don't keep ${nameOf(rule.classes)}`}
              onClick={() => setSeparations(list.toSpliced(at, 1))}
            />
          </li>
        ))}
      </ul>
      <Picker label="Keep apart" names={free.map(nameOf)} onPick={add} />
    </>
  );
}

export function ClassForm({ scene }: { scene: Scene }) {
  const [classes, separations] = [classesOf(scene), scene.rules?.separation ?? []];
  return (
    <section class="form">
      <h2>Classes</h2>
      <ul class="form-list quiet" aria-label="Classes">
        {classes.map((name, at) => (
          <li key={at}>
            <TextInput
              label={`Name of the class ${name}`}
              value={name}
              onCommit={(text) => edit(`rename ${name}`, (now) => renamedClass(now, name, text))}
            />
            <small>
              {counted(wiresAndNets(scene).filter((wire) => wire.class === name).length, "cable")}
            </small>
            <IconButton
              icon="trash"
              label={`Delete the class ${name}`}
              onClick={() => tryEdit(`delete the class ${name}`, (now) => withoutClass(now, name))}
            />
          </li>
        ))}
      </ul>
      <Separations list={separations} classes={classes} />
      {classes.length < 2 && (
        <p class="fine">Give cables classes, such as power and signal, and they can be kept apart.</p>
      )}
    </section>
  );
}
