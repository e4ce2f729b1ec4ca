import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { renderEnvelopeSvg } from "../../../shared/documents/drawings/index.ts";
import type { StateName } from "../../../shared/domain/aircraft.ts";
import { checkDraft } from "../../editing/check-draft.ts";
import { InlineSvg, useElementSize } from "../common/drawing.tsx";
import { useEditor } from "./editor-context.ts";

export function EnvelopePanel({ highlightedState }: { highlightedState?: StateName }): VNode {
  const { displayedDraft: draft, legIndex } = useEditor();
  const [frameRef, { width, height }] = useElementSize();
  const options = { width, height, fontSize: 10.5 };
  const svg = useMemo(
    () => (width > 0 ? renderEnvelopeSvg(draft.flight, checkDraft(draft), legIndex, options) : ""),
    [draft, legIndex, width, height],
  );
  return (
    <section class="panel chart" aria-label="Envelope" data-highlighted={highlightedState}>
      <div class="chart-frame" ref={frameRef}>
        <InlineSvg svg={svg} />
      </div>
    </section>
  );
}
