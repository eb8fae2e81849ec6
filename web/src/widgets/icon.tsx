const PATHS = {
  play: "M7 4.5v15l12-7.5z",
  pause: "M8 5v14M16 5v14",
  step: "M6 5.5v13l9-6.5zM19 5v14",
  restart: "M4 4v5h5M4.6 9A8 8 0 1 1 4 13",
  open: "M3 19V5h6l2 3h10v11z",
  save: "M12 4v11m-5-4 5 5 5-5M4 20h16",
  theme: "M20 14A8.5 8.5 0 1 1 10 4a7 7 0 0 0 10 10z",
  fit: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5",
  plus: "M12 5v14M5 12h14",
  up: "M12 19V5m-6 6 6-6 6 6",
  minus: "M5 12h14",
  layers: "m12 3 9 5-9 5-9-5zM3 12.5l9 5 9-5M3 17l9 5 9-5",
  link: "M10 14a4.2 4.2 0 0 0 6 0l3.5-3.5a4.2 4.2 0 0 0-6-6l-1 1M14 10a4.2 4.2 0 0 0-6 0l-3.5 3.5a4.2 4.2 0 0 0 6 6l1-1",
  connector: "M9 3v5m6-5v5M6 8h12v4a6 5 0 0 1-12 0zM12 17v4",
  join: "M3 16h5v5H3zM16 3h5v5h-5zM8 18.5c7 0 1-13 8-13",
  table: "M3 5h18v14H3zM3 10h18M9 10v9",
  move: "M12 3v18M3 12h18M9.5 5.5 12 3l2.5 2.5M9.5 18.5 12 21l2.5-2.5M5.5 9.5 3 12l2.5 2.5M18.5 9.5 21 12l-2.5 2.5",
  rotate: "M20 4v5h-5M19.4 9A8 8 0 1 0 20 13M12 12v.01",
  resize: "M4 12h8v8H4zM14 4h6v6M20 4l-6 6",
  magnet: "M5 4h4v8a3 3 0 0 0 6 0V4h4v8a7 7 0 0 1-14 0zM5 8h4m6 0h4",
  undo: "M8 5 3 10l5 5M3 10h12a5 5 0 0 1 0 10h-3",
  redo: "m16 5 5 5-5 5M21 10H9a5 5 0 0 0 0 10h3",
  keyboard: "M2 6h20v12H2zM6.5 10h.01M10 10h.01M14 10h.01M17.5 10h.01M8 14h8",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  trash: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  eye: "M2 12c5-9 15-9 20 0-5 9-15 9-20 0zM12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5",
  hidden: "M2 10c5 8 15 8 20 0M5 13.5 3 17m6.5-1.2L9 19.5m5.5-3.7.5 3.7m4-6 2 3.5",
  settings: "M4 7h9m4 0h3M4 17h3m4 0h9M15 4v6M9 14v6",
  screen: "M3 4h18v12H3zM12 16v4M8 20h8",
  close: "m6 6 12 12M18 6 6 18",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  primary?: boolean;
  disabled?: boolean;
  pressed?: boolean;
  /** For the tooltip: more about it, and its shortcut. */
  about?: string;
  keys?: string;
  onClick(): void;
}

export function IconButton({
  icon,
  label,
  primary,
  disabled,
  pressed,
  about,
  keys,
  onClick,
}: IconButtonProps) {
  return (
    <button
      type="button"
      class={primary ? "button square primary" : "button square"}
      aria-label={label}
      aria-pressed={pressed}
      title={[label, about, keys && `(${keys})`].filter(Boolean).join(" ")}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon name={icon} />
    </button>
  );
}
