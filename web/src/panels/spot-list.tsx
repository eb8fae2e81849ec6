import { useSignal } from "@preact/signals";
import { flyTo, type Spot, visited } from "../state/spots.js";
import { ShowMore } from "../widgets/show-more.js";

const FIRST_ROWS = 5;

interface SpotListProps {
  name: string;
  /** A spot with a `value` shows that, and one without shows its message. */
  spots: (Spot & { value?: string })[];
  on: Parameters<typeof flyTo>[1];
}

/** Places on the harness. A click flies there. */
export function SpotList({ name, spots, on }: SpotListProps) {
  const limit = useSignal(FIRST_ROWS);
  if (spots.length === 0) return null;
  return (
    <>
      <h3>
        {name} <small>{spots.length}</small>
      </h3>
      <ul class="rows" aria-label={name}>
        {spots.slice(0, limit.value).map((spot, index) => (
          <li key={index}>
            <button
              type="button"
              class={spot.value ? "row" : "row broken"}
              aria-pressed={spot === visited.value}
              onClick={() => flyTo(spot, on)}
            >
              <span>{spot.name}</span>{" "}
              <small data-broken={!!spot.value && spot.broken}>{spot.value ?? spot.message}</small>
            </button>
          </li>
        ))}
      </ul>
      <ShowMore limit={limit} total={spots.length} />
    </>
  );
}
