import { type ComponentProps, type ReactNode, useId } from 'react';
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

export function Form<Result>(props: FormProps<Result>): ReactNode {
  const { onSubmit, onDone, submit, done, reset, danger, actions, children } = props;
  const change = useChange(onSubmit, { done, onDone, quiet: true });
  return (
    <form
      className="form"
      onSubmit={(event) => {
        event.preventDefault();
        // React passes events up through portals, and so from a dialog to a form around it.
        event.stopPropagation();
        const form = event.currentTarget;
        change.mutate(Object.fromEntries(new FormData(form)) as Values, {
          onSuccess: () => reset && form.reset(),
        });
      }}
    >
      {children}
      {change.error && <Notice tone="danger">{change.error.message}</Notice>}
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
