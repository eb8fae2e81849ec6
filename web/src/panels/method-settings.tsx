import { useSignal } from "@preact/signals";
import type { Method } from "loomwright";
import { restart } from "../state/routing.js";
import { settings } from "../state/store.js";
import { PARAMETERS, type Parameter, type ParameterValue, type ParameterValues } from "../project/parameters.js";
import { METHOD_WORDS } from "../text/solver.js";

interface InputProps {
  parameter: Parameter;
  value: ParameterValue | undefined;
  onChange(value: ParameterValue): void;
}

/** Numbers stay as they were typed until they are applied. */
function ParameterInput({ parameter: { usual, whole, choices }, value = usual, onChange }: InputProps) {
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
        {Object.entries(choices).map(([choice, name]) => (
          <option key={choice} value={choice}>
            {name}
          </option>
        ))}
      </select>
    );
  return (
    <input
      type="number"
      required={usual !== undefined}
      min={0}
      step={whole ? 1 : "any"}
      placeholder={`${usual ?? "none"}`}
      value={`${value ?? ""}`}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}

/** If the core refuses a value, it says why and the running solver carries on. */
function ParameterForm({ method }: { method: Method }) {
  const typed = useSignal(settings.value.parameters[method] ?? {});
  const apply = (values: ParameterValues) =>
    restart({ settings: { method, parameters: { ...settings.value.parameters, [method]: values } } });
  const parsed = ({ key, usual, choices }: Parameter) => {
    const value = typed.value[key];
    if (value === undefined || choices || typeof usual === "boolean") return [key, value];
    return [key, value === "" ? undefined : Number(value)];
  };
  return (
    <form
      class="parameters"
      onSubmit={(event) => {
        event.preventDefault();
        apply(Object.fromEntries(PARAMETERS[method].map(parsed)));
      }}
    >
      {PARAMETERS[method].map((parameter) => (
        // biome-ignore lint/a11y/noLabelWithoutControl: ParameterInput is one.
        <label key={parameter.key}>
          <span>
            {parameter.name} <i>{parameter.symbol}</i>
          </span>
          <ParameterInput
            parameter={parameter}
            value={typed.value[parameter.key]}
            onChange={(value) => {
              typed.value = { ...typed.value, [parameter.key]: value };
            }}
          />
        </label>
      ))}
      <div class="spread">
        <button
          type="button"
          class="button"
          onClick={() => {
            typed.value = {};
            apply({});
          }}
        >
          {method === "auto" ? "Defaults" : "Paper's values"}
        </button>
        <button type="submit" class="button primary">
          Apply
        </button>
      </div>
    </form>
  );
}

export function MethodSettings() {
  const { method } = settings.value;
  return (
    <details class="fold">
      <summary>
        Method and parameters <small class="count">{METHOD_WORDS[method].name}</small>
      </summary>
      <p class="about">{METHOD_WORDS[method].about}</p>
      {PARAMETERS[method].length > 0 ? (
        <ParameterForm key={method} method={method} />
      ) : (
        <p class="about">It has no parameters.</p>
      )}
    </details>
  );
}
