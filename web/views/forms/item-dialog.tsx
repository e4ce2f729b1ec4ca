import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { BULK } from "../../../shared/domain/flight.ts";
import type { ItemRef } from "../../editing/moves.ts";
import { buildItemTabs } from "../../fields/layout.ts";
import { useEditor } from "../editor/editor-context.ts";
import { EditForm } from "./edit-form.tsx";

/** Adds a new item if `itemRef` is absent. */
export function ItemDialog({ itemRef }: { itemRef?: ItemRef }): VNode {
  const item = itemRef?.item;
  const { file, flight } = useEditor().draft;
  const [isRemoving, setRemoving] = useState(false);
  const index = item?.index ?? file.load.length;
  const formProps = {
    tabs: buildItemTabs(file, index),
    initialField: ["load", index, item ? "weight" : "id"],
  };
  if (!item) {
    const entry = flight.aircraft.uldTypes.length > 0 ? {} : { type: BULK };
    const initialFile = { ...file, load: [...file.load, entry] };
    return <EditForm {...formProps} title="Add an item" action="Add" initialFile={initialFile} />;
  }
  return (
    <EditForm
      {...formProps}
      title={`Edit ${item.id}`}
      action={isRemoving ? "Remove" : "Apply"}
      itemRef={itemRef}
      overrideEdit={isRemoving ? { kind: "remove", item } : undefined}
      footer={
        <label class="checkbox align-start">
          <input type="checkbox" checked={isRemoving} onChange={() => setRemoving(!isRemoving)} />
          Remove from the flight
        </label>
      }
    />
  );
}
