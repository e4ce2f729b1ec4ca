/** Roving tabindex: a list is a single Tab stop, and the arrow keys, Home and End move the focus between its rows. */
export function moveRowFocus(event: KeyboardEvent): void {
  const list = event.currentTarget as HTMLElement;
  const rows = [...list.querySelectorAll<HTMLElement>("[data-row]")];
  const index = rows.indexOf(event.target as HTMLElement);
  const nextIndex = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (index >= 0 && nextIndex !== undefined) {
    event.preventDefault();
    rows[nextIndex]?.focus();
  }
}
