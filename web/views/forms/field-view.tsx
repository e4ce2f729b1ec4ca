// Renders the controls for any flight field, with its validation errors.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { BULK } from "../../../shared/domain/flight.ts";
import type { FlightFile } from "../../../shared/domain/flight-file.ts";
import type { Draft } from "../../editing/draft.ts";
import { getFieldConfig } from "../../fields/field-config.ts";
import { InputValue, NO, toInputText, YES } from "../../fields/form-state.ts";
import {
  type FormFieldError,
  formatFieldName,
  formatLastSegment,
  getFieldUnit,
} from "../../fields/labels.ts";
import {
  type FieldPath,
  type FormField,
  findField,
  getValueAt,
  isWithinPath,
  type PathSegment,
} from "../../fields/schema.ts";
import { capitaliseFirst } from "../../format.ts";
import { Button } from "../common/controls.tsx";

export interface FormContext {
  draft: Draft;
  /** The flight file with the raw text of each edited input. */
  formState: unknown;
  /** The file parsed from `formState`. It may be invalid. */
  file: FlightFile;
  errors: FormFieldError[];
  /** An empty input shows no error until the form is submitted. */
  isSubmitted: boolean;
  setValue(path: FieldPath, value: unknown): void;
}

interface FieldViewProps {
  form: FormContext;
  path: FieldPath;
}

type FieldControlProps = FieldViewProps & { field: FormField };

function isBulkField({ file }: FormContext, path: FieldPath): boolean {
  return getValueAt(file, [...path.slice(0, 2), "type"]) === BULK;
}

function listChoices(form: FormContext, path: FieldPath): string[] {
  return getFieldConfig(path).listChoices?.(form.draft, isBulkField(form, path)) ?? [];
}

function hasError({ errors }: FormContext, path: FieldPath): boolean {
  return errors.some((error) => isWithinPath(error.path, path));
}

function formatLabel({ form, path }: FieldViewProps): string {
  const unit = getFieldUnit(form.file, path);
  const label = getFieldConfig(path).label ?? capitaliseFirst(formatLastSegment(form.file, path));
  return unit ? `${label} (${unit})` : label;
}

/** Shows the errors at or below `path`, except those that the fields in `childKeys` show. */
function FieldErrors({ form, path, childKeys = [] }: FieldViewProps & { childKeys?: PathSegment[] }): VNode {
  const errors = form.errors.filter(
    (error) => isWithinPath(error.path, path) && !childKeys.includes(error.path[path.length]),
  );
  return (
    <p id={`${path.join(".")}:error`} class="field-error" aria-live="polite">
      {errors.map(({ message }) => message).join(" ")}
    </p>
  );
}

/** Returns the value and label of each option. */
function listOptions({ form, path, field }: FieldControlProps, text: string): [string, string][] {
  if (field.kind === "boolean") {
    return [YES, NO].map((choice) => [choice, capitaliseFirst(choice)]);
  }
  if (field.kind === "choice") {
    return field.choices.map((choice) => [choice, formatFieldName(choice)]);
  }
  const choices = listChoices(form, path);
  return choices.length === 0 || field.kind === "stringList"
    ? []
    : [...new Set([...choices, text])].filter(Boolean).map((choice) => [choice, choice]);
}

function InputField(props: FieldControlProps): VNode {
  const { form, path, field } = props;
  const id = path.join(".");
  const text = toInputText(getValueAt(form.formState, path));
  const hasVisibleError = (text !== "" || form.isSubmitted) && hasError(form, path);
  const choices = listOptions(props, text);
  const config = getFieldConfig(path);
  // A string list cannot use a select element, so its choices are shown as the placeholder.
  const placeholder =
    config.placeholder ??
    (field.kind === "stringList" ? [...new Set(config.listChoices?.(form.draft, false))].join(", ") : "");
  const controlProps = {
    id,
    value: text,
    "aria-invalid": hasVisibleError,
    "aria-describedby": hasVisibleError ? `${id}:error` : undefined,
    onInput: ({ target }: Event) =>
      form.setValue(path, new InputValue(field, (target as HTMLInputElement).value)),
  };
  const isLong = field.kind === "text" && field.isLong;
  return (
    <div class={isLong ? "field full-width" : "field"}>
      <label for={id}>{formatLabel(props)}</label>
      {choices.length > 0 ? (
        <select {...controlProps}>
          {[["", placeholder], ...choices].map(([choice, label]) => (
            <option key={choice} value={choice}>
              {label}
            </option>
          ))}
        </select>
      ) : isLong ? (
        <textarea {...controlProps} rows={2} />
      ) : (
        <input
          {...controlProps}
          // A phone's decimal keypad has no minus sign.
          inputMode={field.kind === "number" && !field.isSigned ? "decimal" : "text"}
          placeholder={placeholder}
          autocomplete="off"
          spellcheck={false}
        />
      )}
      {hasVisibleError && <FieldErrors {...props} />}
    </div>
  );
}

function FieldGrid({ form, path, keys }: FieldViewProps & { keys: PathSegment[] }): VNode {
  return (
    <>
      <div class="fields">
        {keys.map((key) => (
          <FieldView key={key} form={form} path={[...path, key]} />
        ))}
      </div>
      <FieldErrors form={form} path={path} childKeys={keys} />
    </>
  );
}

function ListField({ form, path }: FieldViewProps): VNode {
  const entries = (getValueAt(form.formState, path) ?? []) as unknown[];
  const removeEntry = (index: number): void =>
    form.setValue(path, entries.length > 1 ? entries.toSpliced(index, 1) : undefined);
  return (
    <>
      {entries.map((_, index) => (
        <div key={index} class="entry">
          <FieldView form={form} path={[...path, index]} />
          <Button class="small" onClick={() => removeEntry(index)}>
            Remove
          </Button>
        </div>
      ))}
      <FieldErrors form={form} path={path} childKeys={[...entries.keys()]} />
      <Button class="small" onClick={() => form.setValue(path, [...entries, {}])}>
        Add an entry
      </Button>
    </>
  );
}

/** Renders one row per key in the aircraft data or the file. */
function TableField({ form, path }: FieldViewProps): VNode {
  const choices = listChoices(form, path);
  const keys = new Set([...choices, ...Object.keys(getValueAt(form.formState, path) ?? {})]);
  return <FieldGrid form={form} path={path} keys={[...keys]} />;
}

function GroupField(props: FieldControlProps & { isUsed: boolean }): VNode {
  const { form, path, field, isUsed } = props;
  const [wasUsed] = useState(isUsed);
  const parentKind = findField(form.file, path.slice(0, -1))?.kind;
  const content =
    field.kind === "group" ? (
      <FieldGrid form={form} path={path} keys={Object.keys(field.fields)} />
    ) : field.kind === "list" ? (
      <ListField {...props} />
    ) : (
      <TableField {...props} />
    );
  return !getFieldConfig(path).isCollapsed ? (
    <fieldset class={parentKind === "table" ? "full-width row" : "full-width"}>
      <legend class={parentKind === "list" ? "visually-hidden" : undefined}>{formatLabel(props)}</legend>
      {content}
    </fieldset>
  ) : (
    <details class="full-width" open={wasUsed || isUsed}>
      <summary>{formatLabel(props)}</summary>
      {content}
    </details>
  );
}

export function FieldView({ form, path }: FieldViewProps): VNode | null {
  const field = findField(form.file, path);
  const isUsed = getValueAt(form.formState, path) !== undefined || hasError(form, path);
  const isApplicable =
    (getFieldConfig(path).isApplicable?.(form.draft, isBulkField(form, path)) ?? true) &&
    getFieldUnit(form.file, path) !== undefined;
  if (!field || !(isApplicable || isUsed)) {
    return null;
  }
  const props = { form, path, field };
  return "fields" in field || "entry" in field ? (
    <GroupField {...props} isUsed={isUsed} />
  ) : (
    <InputField {...props} />
  );
}
