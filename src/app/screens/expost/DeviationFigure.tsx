import { type ReactNode, useState } from 'react';
import type { ExPost } from '../../../model/results.ts';
import { formatPercent } from '../../../report/format.ts';

import { clipLimit } from '../../charts/axis.ts';
import { BarChart, ChartFrame, INK, methodStyle } from '../../charts/index.ts';
import { Card, Checkbox } from '../../ui/index.ts';

const TITLES = {
  national: 'Figure 1. National area: simulated less observed',
  regional: 'Figure 2. Mean absolute deviation over the regions',
};
const GROUPS = { label: 'Crop groups (shaded)', color: INK.grid };

export function DeviationFigure({ runs, measure }: { runs: ExPost[]; measure: keyof typeof TITLES }): ReactNode {
  const [whole, setWhole] = useState(false);
  const title = TITLES[measure];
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
        legend={deviations.some(({ kind }) => kind === 'group') ? [...series, GROUPS] : series}
        aside={clipped && <Checkbox label="Show long bars in full" checked={whole} onChange={setWhole} />}
      >
        <BarChart
          name={title}
          categories={deviations.map(({ name }) => name)}
          strong={deviations.map(({ kind }) => kind === 'group')}
          series={series}
          valueLabel="% of observed area"
          clip={!whole}
          format={formatPercent}
        />
      </ChartFrame>
    </Card>
  );
}
