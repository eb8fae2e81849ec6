import type { ComponentChildren } from "preact";
import { useId, useRef } from "preact/hooks";
import { Icon, type IconName } from "./icon.js";

interface MenuProps {
  icon: IconName;
  label: string;
  iconOnly?: boolean;
  disabled?: boolean;
  children: ComponentChildren;
}

/** A button, and a list that drops from it. */
export function Menu({ icon, label, iconOnly, disabled, children }: MenuProps) {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const place = ({ currentTarget }: Event) => {
    const { left, bottom } = (currentTarget as Element).getBoundingClientRect();
    list.current?.style.setProperty("--left", `${left}px`);
    list.current?.style.setProperty("--top", `${bottom + 6}px`);
  };
  return (
    <>
      <button
        type="button"
        class={iconOnly ? "button square" : "button"}
        aria-label={label}
        title={label}
        popovertarget={id}
        disabled={disabled}
        onClick={place}
      >
        <Icon name={icon} />
        {!iconOnly && <span class="wordy">{label}</span>}
      </button>
      <div ref={list} id={id} class="menu" popover="auto">
        {children}
      </div>
    </>
  );
}

interface MenuItemProps {
  name: string;
  about?: string;
  disabled?: boolean;
  onClick(): void;
}

export function MenuItem({ name, about, disabled, onClick }: MenuItemProps) {
  return (
    <button
      type="button"
      disabled={disabled}
      onClick={({ currentTarget }) => {
        currentTarget.closest<HTMLElement>("[popover]")?.hidePopover();
        onClick();
      }}
    >
      {name} <small>{about}</small>
    </button>
  );
}
