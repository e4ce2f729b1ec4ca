import type { VNode } from "preact";
import type { Capacity } from "../../../shared/domain/capacity.ts";
import { BULK } from "../../../shared/domain/flight.ts";
import type { Draft } from "../../editing/draft.ts";
import { fetchCapacity } from "../../editor-state/solve-draft.ts";
import { formatRoundedDown, formatRoute } from "../../format.ts";
import { Dialog, DialogBody } from "../common/dialog.tsx";
import { ErrorNotice, WarningList } from "../common/notice.tsx";
import { useRequest } from "../common/use-request.ts";

function CapacityTable({ capacity, units }: Capacity): VNode {
  return (
    <table class="listing">
      <thead>
        <tr>
          <th scope="col">Route</th>
          <th scope="col">Type</th>
          <th scope="col" class="numeric">
            ULDs
          </th>
          <th scope="col" class="numeric">
            Weight, {units.weight}
          </th>
          <th scope="col">Limited by</th>
        </tr>
      </thead>
      <tbody>
        {capacity.map((row) => (
          <tr key={row.from + row.to + row.type} class={row.weight > 0 ? undefined : "muted"}>
            <td>{formatRoute([row])}</td>
            <th scope="row">{row.type}</th>
            <td class="numeric">{row.type === BULK ? "" : row.count}</td>
            <td class="numeric">
              <b>{formatRoundedDown(row.weight)}</b>
              {row.volume !== undefined && (
                <small>
                  {" "}
                  in {formatRoundedDown(row.volume, 1)} {units.volume}
                </small>
              )}
            </td>
            <td class="wrap">{row.limitedBy}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function CapacityDialog({ draft, onClose }: { draft: Draft; onClose(): void }): VNode {
  const { value, error } = useRequest("capacity", (signal) => fetchCapacity(draft, signal));
  return (
    <Dialog title={`Left to sell on ${draft.flight.flight}`} wide onClose={onClose}>
      <DialogBody>
        <p>
          What a safe plan can add to the draft in view, with its pins kept and other load moved as needed.
          Each row stands alone: <b>they do not add up.</b>
        </p>
        <ErrorNotice title="The capacity could not be computed." error={error} />
        {!value && error === undefined && <progress aria-label="Computing the capacity" />}
        {value && <WarningList warnings={value.warnings} />}
        {value && <CapacityTable {...value} />}
      </DialogBody>
    </Dialog>
  );
}
