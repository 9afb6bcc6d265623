import type { ReactNode } from 'react';
import { NumberField } from './NumberField.tsx';

interface PointFieldsProps {
  /** Each field is named "NAME 1", "NAME 2" and so on. */
  name: string;
  values: readonly number[];
  min?: number;
  onChange(values: number[]): void;
}

/** One field for each point of a support. */
export function PointFields({ name, values, min, onChange }: PointFieldsProps): ReactNode {
  return (
    <div className="point-fields">
      {values.map((value, k) => (
        <NumberField
          key={k}
          label={`${name} ${k + 1}`}
          hideLabel
          digits={4}
          {...{ value, min }}
          onChange={(typed) => onChange(values.with(k, typed))}
        />
      ))}
    </div>
  );
}
