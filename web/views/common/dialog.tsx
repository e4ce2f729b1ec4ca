import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./controls.tsx";
import { Icon } from "./icon.tsx";

interface DialogProps {
  title: string;
  wide?: boolean;
  /** Prevents closing while a request that cannot be cancelled is pending. */
  busy?: boolean;
  onClose(): void;
  children: ComponentChildren;
}

/** A modal dialog, so that the draft cannot be changed or issued while a form has unsaved input. */
export function Dialog({ title, wide, busy, onClose, children }: DialogProps): VNode {
  const dialogRef = useRef<HTMLDialogElement>(null);
  const isMounted = useRef(true);
  const headingId = useId();
  useLayoutEffect(() => {
    const dialog = dialogRef.current;
    const opener = document.activeElement as HTMLElement | null;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("[data-first]")?.focus();
    return () => {
      isMounted.current = false;
      dialog?.close();
      opener?.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialogRef}
      class={wide ? "wide" : undefined}
      aria-labelledby={headingId}
      // A page cannot cancel a second Escape, so a busy dialog reopens itself.
      onClose={({ currentTarget }) => isMounted.current && (busy ? currentTarget.showModal() : onClose())}
    >
      <div class="dialog-head">
        <h2 id={headingId}>{title}</h2>
        <Button class="borderless" aria-label="Close" disabled={busy} onClick={onClose}>
          <Icon name="cross" />
        </Button>
      </div>
      {children}
    </dialog>
  );
}

export function DialogBody({ children }: { children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrollable region must be keyboard-focusable
    <div class="dialog-body" tabIndex={0}>
      {children}
    </div>
  );
}
