import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { Symbols } from "./prose.js";

interface SliderProps {
  name: string;
  symbol?: string;
  range: [least: number, greatest: number, step: number];
  value: number;
  text?: string;
  /** Words for the two ends. */
  ends?: [string, string];
  onChange(value: number): void;
}

export function Slider({
  name,
  symbol,
  range: [min, max, step],
  value,
  text = `${value}`,
  ends,
  onChange,
}: SliderProps) {
  const id = useId();
  return (
    <div class="weight figure-slider">
      <span>{ends?.[0]}</span>
      <label for={id}>
        {name} {symbol && <Symbols>{symbol}</Symbols>} <b>{text}</b>
      </label>
      <span>{ends?.[1]}</span>
      <input
        id={id}
        type="range"
        aria-label={name}
        aria-valuetext={text}
        {...{ min, max, step, value }}
        style={{ "--filled": (value - min) / (max - min) || 0 }}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

export function WeightSlider({ value, onChange }: Pick<SliderProps, "value" | "onChange">) {
  return (
    <Slider
      name="Bundle weight"
      symbol="w_B"
      range={[0, 1, 0.01]}
      text={value.toFixed(2)}
      ends={["Short cables", "Few bundles"]}
      {...{ value, onChange }}
    />
  );
}

interface ChoiceProps<Value> {
  name: string;
  options: readonly (readonly [Value, ComponentChildren])[];
  value: Value;
  onChange(value: Value): void;
}

export function Choice<Value>({ name, options, value, onChange }: ChoiceProps<Value>) {
  return (
    <div class="figure-choice">
      <span aria-hidden="true">{name}</span>
      <fieldset class="segments" aria-label={name}>
        {options.map(([option, label]) => (
          <button
            key={`${option}`}
            type="button"
            aria-pressed={option === value}
            onClick={() => onChange(option)}
          >
            {label}
          </button>
        ))}
      </fieldset>
    </div>
  );
}

/** It keeps the focus when it has nothing to do, which a disabled button would drop. */
export function Button({
  idle,
  onClick,
  children,
}: {
  idle?: boolean;
  onClick(): void;
  children: ComponentChildren;
}) {
  return (
    <button type="button" class="button" aria-disabled={idle} onClick={() => idle || onClick()}>
      {children}
    </button>
  );
}
