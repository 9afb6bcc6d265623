import type { ReactNode } from 'react';
import { NumberField } from './NumberField.tsx';
import { type NumberLimits, fieldText } from './typedNumber.ts';

export interface SliderProps {
  label: string;
  /** The name for screen readers, where the label alone does not tell it from others. */
  name?: string;
  value: number;
  min: number;
  max: number;
  /** Not used on a log scale, which gives three significant digits. */
  step?: number;
  scale?: 'linear' | 'log';
  /** The left end of a log scale is 0. */
  orZero?: boolean;
  /** What may be typed. By default, what the slider reaches. */
  limits?: NumberLimits;
  unit?: string;
  /** The value in plain words. */
  reading?: ReactNode;
  disabled?: boolean;
  onChange(value: number): void;
}

const LOG_STEPS = 200;

/** A slider with its number field, which is named "NAME, value". */
export function Slider(props: SliderProps): ReactNode {
  const { label, name = label, value, min, max, step = (max - min) / 100, unit, disabled, onChange } = props;
  const log = props.scale === 'log';
  const logPosition =
    value <= 0 ? -1 : Math.round((LOG_STEPS * Math.log(Math.max(value / min, 1))) / Math.log(max / min));
  const logValue = (at: number): number =>
    at < 0 ? 0 : Number((min * (max / min) ** (at / LOG_STEPS)).toPrecision(3));
  return (
    <div className="slider">
      <span className="slider-label" aria-hidden>
        {label}
      </span>
      <input
        type="range"
        aria-label={name}
        aria-valuetext={`${fieldText(value, 4)}${unit ? ` ${unit}` : ''}`}
        {...(log ? { min: props.orZero ? -1 : 0, max: LOG_STEPS, step: 1 } : { min, max, step })}
        value={log ? logPosition : value}
        disabled={disabled}
        onChange={({ target }) => onChange(log ? logValue(target.valueAsNumber) : target.valueAsNumber)}
      />
      <NumberField
        label={`${name}, value`}
        hideLabel
        digits={5}
        {...(props.limits ?? { min: props.orZero ? 0 : min, max })}
        {...{ value, unit, disabled, onChange }}
        step={log ? undefined : step}
      />
      {props.reading && <p className="hint">{props.reading}</p>}
    </div>
  );
}
