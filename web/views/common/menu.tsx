import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { useWindowEvent } from "./hooks.ts";
import { Icon } from "./icon.tsx";

/** Closes on Escape, and on any click except on its own button. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }): VNode {
  const menuRef = useRef<HTMLDetailsElement>(null);
  const closeMenu = (): void => {
    const details = menuRef.current;
    if (details?.open) {
      const hasFocus = details.contains(document.activeElement);
      details.open = false;
      if (hasFocus) {
        details.querySelector("summary")?.focus();
      }
    }
  };
  useWindowEvent("click", ({ target }) => (target as Element).closest?.(".menu > summary") || closeMenu());
  useWindowEvent("keydown", ({ key }) => key === "Escape" && closeMenu());
  return (
    <details class="menu" ref={menuRef}>
      <summary class="button" aria-label={label} title={label}>
        <Icon name="more" />
      </summary>
      <div>{children}</div>
    </details>
  );
}
