// A form for part of the flight file. Each keystroke revalidates the file and previews the resulting changes.

import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { listWarningMessages } from "../../../shared/domain/diagnostics/format.ts";
import type { FlightFile } from "../../../shared/domain/flight-file.ts";
import { subtractDiagnostics } from "../../diagnostics.ts";
import { checkDraft } from "../../editing/check-draft.ts";
import { type Draft, isUnplanned } from "../../editing/draft.ts";
import { findWorstViolation } from "../../editing/limits.ts";
import type { ItemRef } from "../../editing/moves.ts";
import type { DraftEdit, EditProposal } from "../../editing/proposal.ts";
import { parseFormState, setValueAt } from "../../fields/form-state.ts";
import { convertToFieldError, describePath, type FormFieldError } from "../../fields/labels.ts";
import type { FormTab } from "../../fields/layout.ts";
import { type FieldPath, isWithinPath } from "../../fields/schema.ts";
import { capitaliseFirst } from "../../format.ts";
import { ChangeList } from "../common/change-list.tsx";
import { Button } from "../common/controls.tsx";
import { Dialog } from "../common/dialog.tsx";
import { Icon } from "../common/icon.tsx";
import { Notice, WarningList } from "../common/notice.tsx";
import { useEditor } from "../editor/editor-context.ts";
import { FieldView, type FormContext } from "./field-view.tsx";

interface EditFormProps {
  title: string;
  action: string;
  tabs: FormTab[];
  initialTab?: string;
  /** The field that is focused on opening. Default: the tab's first input. */
  initialField?: FieldPath;
  /** Default: the draft's file. */
  initialFile?: unknown;
  /** The item being edited. */
  itemRef?: ItemRef;
  /** An edit to propose instead of the form's contents. */
  overrideEdit?: DraftEdit;
  /** An extra control beside the footer buttons. */
  footer?: ComponentChildren;
}

function evaluateForm(
  { itemRef, overrideEdit }: EditFormProps,
  propose: (edit: DraftEdit) => EditProposal,
  formState: unknown,
): { file: unknown; proposal?: EditProposal; errors: FormFieldError[] } {
  const { file, errors: parseErrors } = parseFormState(formState);
  if (parseErrors.length > 0 && !overrideEdit) {
    return { file, errors: parseErrors };
  }
  const proposal = propose(overrideEdit ?? { kind: "file", file, item: itemRef?.item, from: itemRef?.from });
  const errors = proposal.errors?.map((error) => convertToFieldError(file, error));
  return errors ? { file, errors } : { file, proposal, errors: [] };
}

function EditPreview({ draft, proposal }: { draft: Draft; proposal: EditProposal }): VNode {
  const { draft: next, changes, rejection } = proposal;
  const violation = next !== draft && !isUnplanned(next) && findWorstViolation(next);
  const newDiagnostics = subtractDiagnostics(checkDraft(next).diagnostics, checkDraft(draft).diagnostics);
  return (
    <>
      {rejection && (
        <Notice tone="bad" title="The change cannot be applied.">
          {rejection}
        </Notice>
      )}
      {changes.length > 0 && <ChangeList changes={changes} />}
      {violation && (
        <Notice tone="bad" title="This change violates a limit.">
          {violation.check.message}
        </Notice>
      )}
      <WarningList warnings={listWarningMessages(newDiagnostics)} />
    </>
  );
}

export function EditForm(props: EditFormProps): VNode {
  const { title, action, tabs, initialTab, initialField, overrideEdit, footer } = props;
  const { draft, propose, accept, closeDialog } = useEditor();
  const [formState, setFormState] = useState<unknown>(props.initialFile ?? draft.file);
  const [isSubmitted, setSubmitted] = useState(false);
  const [tabTitle, setTab] = useState(initialTab);
  const bodyRef = useRef<HTMLDivElement>(null);
  const tab = tabs.find((candidate) => candidate.title === tabTitle) ?? tabs[0];
  const { file, proposal, errors } = useMemo(
    () => evaluateForm(props, propose, formState),
    [draft, formState, overrideEdit?.kind],
  );
  const isOnTab = ({ groups }: FormTab, errorPath: FieldPath): boolean =>
    groups.some(({ paths }) => paths.some((path) => isWithinPath(errorPath, path)));
  const form: FormContext = {
    draft,
    formState,
    file: file as FlightFile,
    errors,
    isSubmitted,
    setValue: (path, value) => setFormState((state: unknown) => setValueAt(state, path, value)),
  };
  // After a submit, list every error here too, because the invalid input may be scrolled out of view.
  const summaryErrors = errors.filter(({ path }) => isSubmitted || overrideEdit || !isOnTab(tab, path));

  useLayoutEffect(() => {
    const input = initialField
      ? document.getElementById(initialField.join("."))
      : bodyRef.current?.querySelector("input");
    input?.focus();
    if (input instanceof HTMLInputElement) {
      input.select();
    }
  }, []);

  const handleSubmit = (event: Event): void => {
    event.preventDefault();
    setSubmitted(true);
    if (proposal && !proposal.rejection) {
      accept(proposal);
      closeDialog();
    }
  };

  return (
    <Dialog title={title} wide onClose={closeDialog}>
      <form class="edit-form" onSubmit={handleSubmit}>
        <div class="legs tabs">
          {tabs.map((candidate) => (
            <Button
              key={candidate.title}
              aria-pressed={candidate === tab}
              onClick={() => setTab(candidate.title)}
            >
              {candidate.title}
              {isSubmitted && errors.some(({ path }) => isOnTab(candidate, path)) && <Icon name="cross" />}
            </Button>
          ))}
        </div>
        <div class="dialog-body" ref={bodyRef} inert={overrideEdit !== undefined}>
          {tab.groups.map(({ legend, paths }) => (
            <fieldset key={`${tab.title} ${legend}`} class="part">
              {legend && <legend>{legend}</legend>}
              <div class="fields">
                {paths.map((path) => (
                  <FieldView key={path.join(".")} form={form} path={path} />
                ))}
              </div>
            </fieldset>
          ))}
        </div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a scrollable region must be keyboard-focusable */}
        <section class="form-preview" aria-label="What this changes" tabIndex={0}>
          {summaryErrors.length > 0 && (
            <Notice tone="bad" title="The change cannot be applied.">
              {summaryErrors.map(({ path, message }) => (
                <p key={path + message}>
                  <b>{capitaliseFirst(describePath(file, path))}</b> {message}
                </p>
              ))}
            </Notice>
          )}
          {proposal && <EditPreview draft={draft} proposal={proposal} />}
        </section>
        <div class="dialog-foot">
          {footer}
          <Button onClick={closeDialog}>Cancel</Button>
          <button type="submit" class="primary">
            {action}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
