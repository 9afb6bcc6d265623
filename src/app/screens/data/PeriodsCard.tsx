import { type ReactNode, useCallback } from 'react';
import type { ReadFinding } from '../../../data/readFindings.ts';
import type { ActivityTable } from '../../../data/table.ts';
import type { YearSpan } from '../../../data/years.ts';
import type { Read } from '../../data/tableStore.ts';
import { type Ask, useAnswer } from '../../data/useAnswer.ts';
import { Inflation } from '../../methods/Inflation.tsx';
import { goTo } from '../../shell/route.ts';
import { changeSettings, useProject } from '../../store.ts';
import { Button, Card, Select } from '../../ui/index.ts';
import { ReadFindings } from './ReadFindings.tsx';

export function PeriodsCard({ read, table: { years } }: { read: Read; table: ActivityTable }): ReactNode {
  const base = useProject((state) => state.project.settings.base);
  const target = useProject((state) => state.project.settings.target);
  const check = useCallback<Ask<ReadFinding[]>>(
    (session, job) => session.checkPeriods(job, { base, target }),
    [base, target],
  );
  const { value: findings = [], fresh } = useAnswer(read.input, check);
  const overlap: ReadFinding[] =
    base && target && target.from <= base.to && target.to >= base.from
      ? [
          {
            severity: 'warning',
            code: 'periods-overlap',
            message: 'The periods share years, so the ex-post comparison is no fair test of a forecast.',
          },
        ]
      : [];
  const note =
    years.length > 1
      ? 'The model is calibrated to the mean of the base years, and tested on the target years.'
      : `The table has ${years.length === 1 ? `one year, ${years[0]}` : 'no years'}, so all of it is the base period. An ex-post test needs at least two years.`;
  const onward = (
    <Button
      variant="primary"
      disabled={findings.some(({ severity }) => severity === 'error')}
      onClick={() => goTo('elasticities')}
    >
      See the results
    </Button>
  );
  return (
    <Card title="Periods" note={note} actions={onward}>
      <div className="stack tight" aria-busy={!fresh}>
        {years.length > 1 && (
          <div className="row periods">
            <SpanFields name="Base" years={years} span={base} onChange={(span) => changeSettings({ base: span })} />
            <SpanFields
              name="Target"
              optional
              years={years}
              span={target}
              onChange={(span) => changeSettings({ target: span })}
            />
          </div>
        )}
        {years.length > 1 && <Inflation years={years} />}
        <ReadFindings findings={[...findings, ...overlap]} />
      </div>
    </Card>
  );
}

interface SpanFieldsProps {
  name: string;
  years: number[];
  span: YearSpan | null;
  optional?: boolean;
  onChange(span: YearSpan | null): void;
}

/** Moving the first year moves the whole span, so that its length stays. */
function SpanFields({ name, years, span, optional, onChange }: SpanFieldsProps): ReactNode {
  const choices = [...new Set([...years, ...(span ? [span.from, span.to] : [])])].sort((a, b) => a - b);
  const options = choices.map((year) => ({ value: year, label: String(year) }));
  const startAt = (from: number | null): void =>
    onChange(
      from === null ? null : { from, to: choices.findLast((year) => year <= from + (span ? span.to - span.from : 0))! },
    );
  return (
    <span className="row">
      <Select<number | null>
        label={`${name} from`}
        value={span?.from ?? null}
        options={optional ? [{ value: null, label: 'none' }, ...options] : options}
        onChange={startAt}
      />
      {span && (
        <span className="field">
          <span aria-hidden className="field-label">
            to
          </span>
          <Select
            label={`${name} to`}
            hideLabel
            value={span.to}
            options={options.filter(({ value }) => value >= span.from)}
            onChange={(to) => onChange({ ...span, to })}
          />
        </span>
      )}
    </span>
  );
}
