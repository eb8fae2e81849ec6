interface PickerProps {
  label: string;
  names: readonly string[];
  onPick(name: string): void;
}

/** A list to take one name from. It holds no value of its own. */
export function Picker({ label, names, onPick }: PickerProps) {
  if (names.length === 0) return null;
  return (
    <select
      class="picker"
      aria-label={label}
      onChange={({ currentTarget }) => {
        const name = names[currentTarget.selectedIndex - 1];
        currentTarget.selectedIndex = 0;
        if (name !== undefined) onPick(name);
      }}
    >
      <option>{label}…</option>
      {names.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
}
