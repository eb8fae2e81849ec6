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
  minus: "M5 12h14",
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
  onClick(): void;
}

export function IconButton({ icon, label, primary, disabled, onClick }: IconButtonProps) {
  return (
    <button
      type="button"
      class={primary ? "button square primary" : "button square"}
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon name={icon} />
    </button>
  );
}
