/** Undo and redo over immutable values. Steps share all that they don't change, so even a large scene's are small. */

export const MOST_STEPS = 500;

export interface Step<Value> {
  label: string;
  value: Value;
}

export interface Timeline<Value> {
  past: readonly Step<Value>[];
  present: Value;
  future: readonly Step<Value>[];
}

export function timelineOf<Value>(present: Value): Timeline<Value> {
  return { past: [], present, future: [] };
}

export function advanced<Value>(timeline: Timeline<Value>, label: string, present: Value): Timeline<Value> {
  if (present === timeline.present) return timeline;
  const past = [...timeline.past, { label, value: timeline.present }].slice(-MOST_STEPS);
  return { past, present, future: [] };
}

export function undone<Value>(timeline: Timeline<Value>): Timeline<Value> {
  const { past, present, future } = timeline;
  const step = past.at(-1);
  if (!step) return timeline;
  return { past: past.slice(0, -1), present: step.value, future: [...future, { ...step, value: present }] };
}

export function redone<Value>(timeline: Timeline<Value>): Timeline<Value> {
  const { past, present, future } = timeline;
  const step = future.at(-1);
  if (!step) return timeline;
  return { past: [...past, { ...step, value: present }], present: step.value, future: future.slice(0, -1) };
}
