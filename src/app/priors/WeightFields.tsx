import type { ReactNode } from 'react';
import { Checkbox } from '../ui/choices.tsx';
import { PointFields } from '../ui/PointFields.tsx';

const LEAST_WEIGHT = 0.000001;

interface WeightFieldsProps {
  name: string;
  count: number;
  /** None for equal weights. */
  weights: readonly number[] | undefined;
  onChange(weights: number[] | undefined): void;
}

/** One prior weight under each point of a support. */
export function WeightFields({ name, count, weights, onChange }: WeightFieldsProps): ReactNode {
  return (
    <>
      <Checkbox
        label="Unequal prior weights"
        checked={weights !== undefined}
        onChange={(unequal) => onChange(unequal ? new Array<number>(count).fill(1) : undefined)}
      />
      {weights && (
        <>
          <PointFields name={`${name}: weight`} values={weights} min={LEAST_WEIGHT} onChange={onChange} />
          <p className="hint">One for each point. Only their ratios matter.</p>
        </>
      )}
    </>
  );
}
