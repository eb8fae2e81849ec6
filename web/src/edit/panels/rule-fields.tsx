import type { Rules } from "loomwright";
import { niceNumber } from "../../scene/changes.js";
import { Check, Field, NumberField, NumberInput } from "../../widgets/fields.js";
import { sceneSpan, unit } from "../commands/tools.js";
import { faultAt } from "./faults.js";

const LEAST_LENGTHS = [
  ["minBranchSpacing", "Branch to branch"],
  ["minTerminalToBranch", "Connector to branch"],
] as const;

const RANGES = [
  ["clipSpacing", "Clip to clip"],
  ["branchToClip", "Branch to clip"],
] as const;

export function RuleFields({ rules, onCommit }: { rules: Rules; onCommit(changes: Rules): void }) {
  const optional = (name: keyof Rules) => ({
    least: 0,
    invalid: !!faultAt(`rules.${name}`),
    onClear: () => onCommit({ [name]: undefined }),
  });
  return (
    <section class="form wide-names">
      <h2>Rules</h2>
      <Check
        label="No loops"
        about="a tree that lies flat on a board"
        checked={rules.loops === false}
        onChange={(on) => onCommit({ loops: on ? false : undefined })}
      />
      {LEAST_LENGTHS.map(([name, label]) => (
        <NumberField
          key={name}
          label={label}
          unit={unit.value}
          placeholder="no minimum"
          {...optional(name)}
          value={rules[name]}
          onCommit={(value) => onCommit({ [name]: value })}
        />
      ))}
      <NumberField
        label="Bend radius"
        note="diameters"
        placeholder="default"
        {...optional("bendRadiusFactor")}
        value={rules.bendRadiusFactor}
        onCommit={(bendRadiusFactor) => onCommit({ bendRadiusFactor })}
      />
      {RANGES.map(([name, label]) => {
        const [least, most] = rules[name] ?? [];
        // The other end gives way, so that the pair is in order whichever is typed first.
        return (
          <Field key={name} name={label} note={unit.value}>
            <NumberInput
              label={`${label}, least`}
              placeholder="least"
              unit={unit.value}
              {...optional(name)}
              value={least}
              onCommit={(value) =>
                onCommit({
                  [name]: [value, Math.max(value, most || 4 * value || niceNumber(sceneSpan() / 10))],
                })
              }
            />
            <NumberInput
              label={`${label}, most`}
              placeholder="most"
              unit={unit.value}
              {...optional(name)}
              positive
              value={most}
              onCommit={(value) => onCommit({ [name]: [Math.min(value, least ?? 0), value] })}
            />
          </Field>
        );
      })}
      <NumberField
        label="Clip height, most"
        unit={unit.value}
        placeholder="default"
        {...optional("maxClipHeight")}
        positive
        value={rules.maxClipHeight}
        onCommit={(maxClipHeight) => onCommit({ maxClipHeight })}
      />
    </section>
  );
}
