import {
  PARAMETERS,
  type Parameter,
  type ParameterValue,
  type ParameterValues,
} from "../project/parameters.js";
import { usePendingChoice } from "../state/pending-choice.js";
import { method, settings } from "../state/project.js";
import { startAgain } from "../state/rerouting.js";
import { METHOD_WORDS } from "../text/solver.js";
import { NumberInput } from "../widgets/fields.js";

interface InputProps {
  parameter: Parameter;
  value: ParameterValue | undefined;
  onChange(value: ParameterValue | undefined): void;
}

function ParameterInput({ parameter: { name, usual, whole, choices }, value = usual, onChange }: InputProps) {
  if (typeof usual === "boolean")
    return (
      <input
        type="checkbox"
        checked={value === true}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    );
  if (choices)
    return (
      <select value={`${value}`} onChange={(event) => onChange(event.currentTarget.value)}>
        {Object.entries(choices).map(([choice, words]) => (
          <option key={choice} value={choice}>
            {words}
          </option>
        ))}
      </select>
    );
  return (
    <NumberInput
      label={name}
      least={0}
      whole={whole}
      placeholder={`${usual ?? "none"}`}
      value={typeof value === "number" ? value : undefined}
      onCommit={onChange}
      onClear={() => onChange(undefined)}
    />
  );
}

function Parameters() {
  const [values, showMeanwhile] = usePendingChoice(settings.value.parameters[method.value] ?? {});
  // If the core refuses a value, it says why and the running solver carries on.
  const use = (wanted: ParameterValues) => {
    const parameters = { ...settings.value.parameters, [method.value]: wanted };
    void startAgain({ label: "change the parameters", changes: { parameters } });
    showMeanwhile(wanted);
  };
  return (
    <div class="parameters">
      {PARAMETERS[method.value].map((parameter) => (
        // biome-ignore lint/a11y/noLabelWithoutControl: ParameterInput is one.
        <label key={parameter.key}>
          <span>
            {parameter.name} <i>{parameter.symbol}</i>
          </span>
          <ParameterInput
            parameter={parameter}
            value={values[parameter.key]}
            onChange={(value) => use({ ...values, [parameter.key]: value })}
          />
        </label>
      ))}
      <div class="buttons">
        <button type="button" class="button small" onClick={() => use({})}>
          {method.value === "auto" ? "Defaults" : "Paper's values"}
        </button>
      </div>
    </div>
  );
}

export function MethodSettings() {
  const { name, about } = METHOD_WORDS[method.value];
  return (
    <details class="fold">
      <summary>
        Method and parameters <small class="count">{name}</small>
      </summary>
      <p class="about">{about}</p>
      {PARAMETERS[method.value].length > 0 ? (
        <Parameters key={method.value} />
      ) : (
        <p class="about">It has no parameters.</p>
      )}
    </details>
  );
}
