import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { RankedCheck } from "../../editing/limits.ts";
import { formatCheckValues } from "../../format.ts";
import { Button } from "../common/controls.tsx";
import { Icon } from "../common/icon.tsx";
import { moveRowFocus } from "../common/roving-focus.ts";
import { useEditor } from "./editor-context.ts";

interface LimitsPanelProps {
  checks: RankedCheck[];

  /** Key of the limit that the user clicked. */
  selectedKey?: string;
  /** Key of the selected or hovered limit, whose slots are highlighted. */
  highlightedKey?: string;
  onSelect(key: string | undefined): void;
  onHover(key: string | undefined): void;
}

/** A limit with a smaller relative margin is styled as tight. */
const TIGHT_MARGIN = 0.02;
const TRUNCATED_ROW_COUNT = 20;

function MarginMeter({ relativeMargin, ok }: { relativeMargin: number; ok: boolean }): VNode {
  const utilisation = Math.max(0, Math.min(1, 1 - relativeMargin));
  return (
    <span class={`meter ${!ok ? "bad" : relativeMargin < TIGHT_MARGIN ? "tight" : ""}`}>
      <span style={{ width: `${100 * utilisation}%` }} />
    </span>
  );
}

export function LimitsPanel(props: LimitsPanelProps): VNode {
  const { checks, selectedKey, highlightedKey, onSelect, onHover } = props;
  // During a drag the list changes on every move, so only its first rows are rendered.
  const isTruncated = useEditor().drag.dragged !== undefined;
  const [focusedKey, setFocusedKey] = useState<string>();
  const visibleChecks = isTruncated ? checks.slice(0, TRUNCATED_ROW_COUNT) : checks;
  const tabStop = visibleChecks.find(({ key }) => key === focusedKey) ?? visibleChecks[0];
  const listRef = useRef<HTMLUListElement>(null);

  // Clear the highlight when its row scrolls out of view.
  useEffect(() => {
    const root = listRef.current;
    const row = root?.children[visibleChecks.findIndex(({ key }) => key === highlightedKey)];
    const clearHighlight = (): void => {
      onHover(undefined);
      onSelect(highlightedKey === selectedKey ? undefined : selectedKey);
    };
    if (!row) {
      return;
    }
    const onIntersect: IntersectionObserverCallback = (entries) =>
      entries.at(-1)?.isIntersecting || clearHighlight();
    const observer = new IntersectionObserver(onIntersect, { root });
    observer.observe(row);
    return () => observer.disconnect();
  }, [highlightedKey, selectedKey, isTruncated]);

  const renderRow = (ranked: RankedCheck, index: number): VNode => {
    const { key, check, name, kind, relativeMargin } = ranked;
    const { actual, limit, margin } = formatCheckValues(check);
    return (
      <li key={isTruncated ? index : key}>
        <Button
          class={check.ok ? "limit" : "limit bad"}
          data-row
          tabIndex={ranked === tabStop ? 0 : -1}
          aria-pressed={key === selectedKey}
          onClick={() => onSelect(key === selectedKey ? undefined : key)}
          onPointerMove={({ pointerType }) => pointerType === "mouse" && onHover(key)}
          onPointerLeave={() => onHover(undefined)}
          onFocus={({ currentTarget }) => {
            setFocusedKey(key);
            if (currentTarget.matches(":focus-visible")) {
              onHover(key);
            }
          }}
          onBlur={() => onHover(undefined)}
        >
          <span class="limit-name" title={check.message ?? `${name} ${kind}`}>
            {!check.ok && <Icon name="cross" />}
            <b>{name}</b> <span class="muted">{kind}</span>
          </span>
          {check.unit === undefined ? (
            <span class="limit-margin">{check.ok ? "met" : "violated"}</span>
          ) : (
            <>
              <span class="limit-values">
                {actual} <span class="muted">/ {limit}</span>
              </span>
              <span class="limit-margin">
                {margin} <span class="muted">{check.unit}</span>
              </span>
              <MarginMeter relativeMargin={relativeMargin} ok={check.ok} />
            </>
          )}
          {check.message && (check.unit === undefined || key === selectedKey) && (
            <span class="limit-message">{check.message}</span>
          )}
        </Button>
      </li>
    );
  };

  return (
    <section class="panel limits" aria-label="Limits">
      <div class="panel-head">
        <h2>
          Limits <small>tightest first</small>
        </h2>
        <span class="muted">actual / limit</span>
        <span class="muted limit-margin">room</span>
      </div>
      <ul class="scrollable" ref={listRef} onKeyDown={moveRowFocus}>
        {visibleChecks.map(renderRow)}
      </ul>
    </section>
  );
}
