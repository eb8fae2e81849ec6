import type { Falloff } from "loomwright";
import type { ComponentChildren } from "preact";
import { niceNumber } from "../../scene/changes.js";
import { Check, NumberField } from "../../widgets/fields.js";
import { sceneSpan, unit } from "../commands/tools.js";
import { faultAt } from "./faults.js";

interface FalloffProps {
  label: string;
  about: string;
  value: Falloff | undefined;
  /** The first range, as a share of the scene's size, and the first penalty. */
  usual: Falloff;
  /** Where it stands in the scene, to mark what is invalid. */
  place?: string;
  onCommit(value: Falloff | undefined): void;
  /** More fields, for as long as it is on. */
  children?: ComponentChildren;
}

/** A cost that changes with distance: a switch, then its two numbers. */
export function FalloffFields({ label, about, value, usual, place, onCommit, children }: FalloffProps) {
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
            invalid={!!faultAt(`${place}.range`)}
            value={value.range}
            onCommit={(range) => onCommit({ ...value, range })}
          />
          <NumberField
            label="Penalty"
            least={0}
            invalid={!!faultAt(`${place}.penalty`)}
            value={value.penalty}
            onCommit={(penalty) => onCommit({ ...value, penalty })}
          />
          {children}
        </fieldset>
      )}
    </>
  );
}
