import { saveTable } from "../platform/table.js";
import { history } from "../state/history.js";
import { sceneName } from "../state/project.js";

export function saveBoundsHistory(): void {
  const rows = [...history.value]
    .sort(([a], [b]) => a - b)
    .flatMap(([weight, samples]) =>
      samples.map(({ iteration, upper, lower }) => [weight, iteration, upper, lower ?? undefined]),
    );
  saveTable(`${sceneName.value}.bounds.csv`, [
    ["bundle_weight", "iteration", "upper_bound", "lower_bound"],
    ...rows,
  ]);
}
