import type { VNode } from "preact";
import type { ReadSummary } from "../../../shared/input/summary.ts";
import { formatQuantity, formatUpToThousandths } from "../../format.ts";
import { Dialog, DialogBody } from "../common/dialog.tsx";
import { WarningList } from "../common/notice.tsx";

export function describeTotal({ items, weight, unit }: ReadSummary): string {
  return `${formatQuantity(items, "item")}, ${formatUpToThousandths(weight)} ${unit}`;
}

export function ReadSummaryDialog({ summary, onClose }: { summary: ReadSummary; onClose(): void }): VNode {
  return (
    <Dialog title="What was read" onClose={onClose}>
      <DialogBody>
        <p>
          <b>{describeTotal(summary)},</b> from {summary.format.toUpperCase()}.{" "}
          {summary.offloaded > 0 &&
            `Besides these, the file marks ${formatQuantity(summary.offloaded, "item")} as offloaded. `}
          Hold this against the sender's own total.
        </p>
        <WarningList warnings={summary.warnings} />
        {summary.columns.length > 0 && (
          <table class="listing">
            <thead>
              <tr>
                <th scope="col">Column</th>
                <th scope="col">Heading</th>
                <th scope="col">Read as</th>
              </tr>
            </thead>
            <tbody>
              {summary.columns.map(({ column, heading, field }) => (
                <tr key={column + heading}>
                  <th scope="row">{column}</th>
                  <td class="wrap">{heading}</td>
                  <td class={field ? undefined : "notable"}>{field ?? "not read"}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </DialogBody>
    </Dialog>
  );
}
