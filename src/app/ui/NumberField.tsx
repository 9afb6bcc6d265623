import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { classes } from './classes.ts';
import { type NumberLimits, fieldText, readTypedNumber } from './typedNumber.ts';

export interface NumberFieldProps extends NumberLimits {
  label: string;
  hideLabel?: boolean;
  value: number | null;
  onChange(value: number): void;
  /** With it, the field may be left blank. */
  onClear?(): void;
  /** For the up and down keys. */
  step?: number;
  /** Significant digits shown. */
  digits?: number;
  unit?: string;
  placeholder?: string;
  wide?: boolean;
  disabled?: boolean;
}

/** Takes its figure on Enter or on leaving. A figure that is refused stays in the field, with the reason. */
export function NumberField(props: NumberFieldProps): ReactNode {
  const { label, hideLabel, value, onChange, onClear, step, digits, unit, min = -Infinity, max = Infinity } = props;
  const id = useId();
  const [edit, setEdit] = useState<{ text: string; over: number | null; problem?: string }>();
  // A value that changes from outside, by a slider or by undo, ends the edit.
  if (edit && !Object.is(edit.over, value)) setEdit(undefined);

  function commit(): void {
    if (!edit) return;
    const read = edit.text.trim() === '' && onClear ? null : readTypedNumber(edit.text, props);
    if (typeof read === 'string') return setEdit({ ...edit, problem: read });
    setEdit(undefined);
    if (read === value) return;
    if (read === null) onClear?.();
    else onChange(read);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape') setEdit(undefined);
    if (step && !edit && value !== null && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault();
      const next = Number((value + (event.key === 'ArrowUp' ? step : -step)).toPrecision(12));
      onChange(Math.min(max, Math.max(min, next)));
    }
  }

  return (
    <span className="field">
      <label htmlFor={id} className={classes(hideLabel && 'visually-hidden')}>
        {label}
      </label>
      <input
        id={id}
        className={classes('input number', props.wide && 'wide')}
        inputMode={min >= 0 ? 'decimal' : 'text'}
        autoComplete="off"
        value={edit?.text ?? fieldText(value, digits)}
        placeholder={props.placeholder}
        disabled={props.disabled}
        aria-invalid={edit?.problem !== undefined}
        aria-describedby={edit?.problem && `${id}-problem`}
        onChange={(event) => setEdit({ text: event.target.value, over: value })}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {unit && <span className="field-unit">{unit}</span>}
      {edit?.problem && (
        <span id={`${id}-problem`} className="field-problem" role="alert">
          {edit.problem}
        </span>
      )}
    </span>
  );
}
