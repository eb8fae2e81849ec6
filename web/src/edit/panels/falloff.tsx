import type { Falloff } from "loomwright";
import { sceneSpan, unit } from "../commands/tools.js";
import { niceNumber } from "../commands/transform.js";
import { Check, NumberField } from "../../widgets/fields.js";

interface FalloffProps {
  label: string;
  about: string;
  value: Falloff | undefined;
  /** The first range, as a share of the scene's size, and the first penalty. */
  usual: Falloff;
  onCommit(value: Falloff | undefined): void;
}

/** A cost that changes with distance: a switch, then its two numbers. */
export function FalloffFields({ label, about, value, usual, onCommit }: FalloffProps) {
  return (
    <>
      <Check
        label={label}
        about={about}
        checked={!!value}
        onChange={(on) =>
          onCommit(on ? { ...usual, range: niceNumber(usual.range * sceneSpan()) } : undefined)
        }
      />
      {value && (
        <fieldset class="nested" aria-label={label}>
          <NumberField
            label="Range"
            unit={unit.value}
            positive
            value={value.range}
            onCommit={(range) => onCommit({ ...value, range })}
          />
          <NumberField
            label="Penalty"
            least={0}
            value={value.penalty}
            onCommit={(penalty) => onCommit({ ...value, penalty })}
          />
        </fieldset>
      )}
    </>
  );
}
