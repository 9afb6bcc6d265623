import { type ReactNode, useState } from 'react';
import { Slider } from '../ui/index.ts';
import { largestOf } from './baseFigures.ts';
import { tidy } from './edits.ts';

interface AmountProps {
  label: string;
  /** Tells this slider from those of other rules. */
  name: string;
  value: number;
  onChange(value: number): void;
}

/** A fraction, shown in percent. `most` is the slider's end, and `limit` that of what may be typed. */
export function PercentSlider({
  value,
  onChange,
  most = 200,
  limit,
  ...names
}: AmountProps & { most?: number; limit?: number }): ReactNode {
  return (
    <Slider
      {...names}
      value={tidy(100 * value)}
      min={0}
      max={most}
      step={most > 50 ? 1 : 0.5}
      limits={{ min: 0, max: limit }}
      unit="%"
      onChange={(percent) => onChange(tidy(percent / 100))}
    />
  );
}

/** A factor, shown as the change in percent. */
export function ChangeSlider({ value, onChange, ...names }: AmountProps): ReactNode {
  return (
    <Slider
      {...names}
      value={tidy(100 * (value - 1))}
      min={-100}
      max={100}
      step={1}
      limits={{ min: -100 }}
      unit="%"
      onChange={(percent) => onChange(tidy(1 + percent / 100))}
    />
  );
}

/** A figure in the table's units. The slider reaches twice the usual figure, and grows with what is typed. */
export function FigureSlider({
  usual,
  signed,
  ...slider
}: AmountProps & { usual(): number; signed?: boolean }): ReactNode {
  const [max, setMax] = useState(() => largestOf([2 * usual(), slider.value]) || 100);
  if (slider.value > max) setMax(largestOf([2 * slider.value]));
  const step = Number((10 ** Math.floor(Math.log10(max / 100))).toPrecision(1));
  return <Slider {...slider} min={0} {...{ max, step }} limits={signed ? {} : { min: 0 }} />;
}
