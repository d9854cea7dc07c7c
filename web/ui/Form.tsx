import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import { useChange } from '../api/queries.ts';
import { Button } from './Button.tsx';
import { Notice } from './states.tsx';

/** A form's named fields. A checkbox that is not ticked is absent. */
export type Values = Record<string, string>;

export interface FormProps<Result> {
  /** What it throws is shown in the form. After it succeeds, the screen is read again. */
  onSubmit: (values: Values) => Promise<Result>;
  onDone?: (result: Result) => void;
  /** The label of the button. */
  submit: string;
  /** A toast for success. */
  done?: string;
  /** Empty the fields after success. */
  reset?: boolean;
  danger?: boolean;
  /** More buttons, beside the one that submits. */
  actions?: ReactNode;
  children?: ReactNode;
}

/** The API names a wrong field by its path, as in `settings.keepLogs: must be …`. The form has a label for it. */
function withLabels(message: string, form: HTMLFormElement): string {
  return message.replace(/(?<=^|; )[\w.]+(?=: )/g, (path) => {
    const names = [path, ...path.split('.').reverse()];
    const field = names.map((name) => form.elements.namedItem(name)).find(Boolean);
    return (field as HTMLInputElement | undefined)?.labels?.[0]?.textContent ?? path;
  });
}

/** Enter submits from any field of a form that may be taller than the screen. */
function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

export function Form<Result>(props: FormProps<Result>): ReactNode {
  const { onSubmit, onDone, submit, done, reset, danger, actions, children } = props;
  const change = useChange(onSubmit, { done, onDone, quiet: true });
  const [problem, setProblem] = useState<string>();
  return (
    <form
      className="form"
      onSubmit={(event) => {
        event.preventDefault();
        // React passes events up through portals, and so from a dialog to a form around it.
        event.stopPropagation();
        const form = event.currentTarget;
        setProblem(undefined);
        change.mutate(Object.fromEntries(new FormData(form)) as Values, {
          onSuccess: () => reset && form.reset(),
          onError: ({ message }) => setProblem(withLabels(message, form)),
        });
      }}
    >
      {children}
      {problem && (
        <div className="form-problem" ref={reveal}>
          <Notice tone="danger">{problem}</Notice>
        </div>
      )}
      <div className="form-actions">
        <Button type="submit" kind={danger ? 'danger' : 'primary'} busy={change.isPending}>
          {submit}
        </Button>
        {actions}
      </div>
    </form>
  );
}

interface Labelled {
  label: string;
  hint?: ReactNode;
}

type Control = (link: { id: string; 'aria-describedby'?: string }) => ReactNode;

function Field({ label, hint, control }: Labelled & { control: Control }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function TextField({ label, hint, ...rest }: Labelled & ComponentProps<'input'>): ReactNode {
  return <Field label={label} hint={hint} control={(link) => <input {...link} {...rest} />} />;
}

export function TextArea({ label, hint, ...rest }: Labelled & ComponentProps<'textarea'>): ReactNode {
  return <Field label={label} hint={hint} control={(link) => <textarea rows={3} {...link} {...rest} />} />;
}

/** Takes `<option>` children. */
export function SelectField({ label, hint, ...rest }: Labelled & ComponentProps<'select'>): ReactNode {
  return <Field label={label} hint={hint} control={(link) => <select {...link} {...rest} />} />;
}

export function CheckField({ label, hint, ...rest }: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <label className="check-field">
      <input type="checkbox" {...rest} />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}
