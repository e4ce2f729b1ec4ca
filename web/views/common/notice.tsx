import type { ComponentChildren, VNode } from "preact";
import { hasValidationErrors } from "../../server/request.ts";
import { Icon } from "./icon.tsx";

interface NoticeProps {
  tone: keyof typeof TONE_ICONS;
  title: string;
  children?: ComponentChildren;
}

export const TONE_ICONS = { good: "check", warn: "warning", bad: "cross" } as const;

export function Notice({ tone, title, children }: NoticeProps): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === "good" ? "status" : "alert"}>
      <Icon name={TONE_ICONS[tone]} />
      <div>
        <strong>{title}</strong> {children}
      </div>
    </div>
  );
}

/** Shows `error`, with the location and message of each validation error. Renders nothing if `error` is undefined. */
export function ErrorNotice({ title, error }: { title: string; error: unknown }): VNode | null {
  if (error === undefined) {
    return null;
  }
  return (
    <Notice tone="bad" title={title}>
      {hasValidationErrors(error) ? (
        <ul class="errors">
          {error.errors.map(({ line, path, message }, index) => (
            <li key={index}>
              <b>{[error.file, line && `line ${line}`, path].filter(Boolean).join(", ")}</b> {message}
            </li>
          ))}
        </ul>
      ) : (
        <p>{error instanceof Error ? error.message : String(error)}</p>
      )}
    </Notice>
  );
}

export function WarningList({ warnings }: { warnings: string[] }): VNode | null {
  return warnings.length === 0 ? null : (
    <ul class="warnings" aria-label="Warnings">
      {warnings.map((warning) => (
        <li key={warning}>
          <Icon name="warning" />
          <span>{warning}</span>
        </li>
      ))}
    </ul>
  );
}
