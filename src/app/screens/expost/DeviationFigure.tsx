import { type ReactNode, useState } from 'react';
import type { ExPost } from '../../../model/results.ts';
import { formatPercent } from '../../../report/format.ts';
import { deviationLabel } from '../../../report/tables/expost.ts';
import { clipLimit } from '../../charts/axis.ts';
import { BarChart, ChartFrame, methodStyle } from '../../charts/index.ts';
import { Card, Checkbox } from '../../ui/index.ts';

const FIGURES = {
  national: {
    title: 'Figure 1. National area: simulated less observed',
    valueLabel: '% of observed area',
  },
  regional: {
    title: 'Figure 2. Mean absolute deviation over the regions',
    valueLabel: '% of observed area',
  },
};

export function DeviationFigure({ runs, measure }: { runs: ExPost[]; measure: keyof typeof FIGURES }): ReactNode {
  const [whole, setWhole] = useState(false);
  const { title, valueLabel } = FIGURES[measure];
  const { deviations } = runs[0];
  const series = runs.map((run) => ({
    ...methodStyle(run.method),
    values: run.deviations.map((each) => each[measure]),
  }));
  const clipped = Number.isFinite(clipLimit(series.map(({ values }) => values)));
  return (
    <Card>
      <ChartFrame
        title={title}
        legend={series}
        aside={clipped && <Checkbox label="Show long bars in full" checked={whole} onChange={setWhole} />}
      >
        <BarChart
          name={title}
          categories={deviations.map(deviationLabel)}
          strong={deviations.map(({ kind }) => kind === 'group')}
          {...{ series, valueLabel }}
          clip={!whole}
          format={formatPercent}
        />
      </ChartFrame>
    </Card>
  );
}
