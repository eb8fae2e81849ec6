import { restart } from "../state/routing.js";
import { settings } from "../state/store.js";
import { METHOD_WORDS, SHRH_PARAMETERS } from "../text/solver.js";

/** The core checks the values. If it refuses one, it says why and the running solver carries on. */
function ShrhForm() {
  const given = new Map(Object.entries(settings.value.shrh));
  return (
    <form
      class="parameters"
      onSubmit={(event) => {
        event.preventDefault();
        const values = [...new FormData(event.currentTarget)].map(([name, value]) => [name, Number(value)]);
        restart({ settings: { ...settings.value, shrh: Object.fromEntries(values) } });
      }}
      onReset={(event) => {
        for (const input of event.currentTarget.querySelectorAll("input"))
          input.defaultValue = input.placeholder;
        restart({ settings: { ...settings.value, shrh: {} } });
      }}
    >
      {Object.entries(SHRH_PARAMETERS).map(([key, { name, symbol, paper, whole }]) => (
        <label key={key}>
          <span>
            {name} <i>{symbol}</i>
          </span>
          <input
            type="number"
            name={key}
            required
            min={whole ? 1 : 0}
            step={whole ? 1 : "any"}
            placeholder={`${paper}`}
            defaultValue={given.get(key) ?? paper}
          />
        </label>
      ))}
      <div class="spread">
        <button type="reset" class="button">
          Paper's values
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
        {method === "shrh" ? "Method and parameters" : "Method"}{" "}
        <small class="count">{METHOD_WORDS[method].name}</small>
      </summary>
      <p class="about">{METHOD_WORDS[method].about}</p>
      {method === "shrh" && <ShrhForm />}
    </details>
  );
}
