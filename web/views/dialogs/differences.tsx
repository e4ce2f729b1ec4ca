import type { VNode } from "preact";
import { compareDrafts } from "../../editing/compare.ts";
import { isWithinPath } from "../../fields/schema.ts";
import { ChangeList } from "../common/change-list.tsx";
import { Notice } from "../common/notice.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { useEdition } from "../editor/use-current-edition.ts";

/** Lists the draft's differences from the current edition, and warns of those that revert a later edition's changes. */
export function EditionDifferences(): VNode {
  const { draft, session, flightKey, current } = useEditor();
  const { differences, loadError, status } = current;
  const { value: base } = useEdition(flightKey, session.edition);
  const userChanges = base && compareDrafts(base.draft, draft);
  const reverts =
    userChanges &&
    differences?.filter(({ path }) => !userChanges.some((change) => isWithinPath(path, change.path)));
  return (
    <>
      <h3>What it changes from edition {status?.edition}</h3>
      <ChangeList error={loadError} changes={differences} />
      {Boolean(reverts?.length) && (
        <Notice
          tone="warn"
          title={`These are not your changes. They undo what was issued after edition ${session.edition}:`}
        >
          <ChangeList changes={reverts} />
        </Notice>
      )}
    </>
  );
}
