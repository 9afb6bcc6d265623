import { type ReactNode, useState } from 'react';
import { clipLimit } from '../../report/chart/axis.ts';
import { Checkbox } from '../ui/choices.tsx';
import { BarChart, type BarChartProps } from './BarChart.tsx';
import { ChartFrame } from './ChartFrame.tsx';
import { INK } from './colours.ts';

const CUT_OFF = 'A broken bar is cut off at the end of the axis, and labelled with its value.';
const GROUPS = { label: 'Crop groups (shaded)', color: INK.grid };

/** Grouped bars in their frame. Long bars are cut off until the user asks for them in full. */
export function BarFigure({
  title,
  note,
  ...chart
}: Omit<BarChartProps, 'name' | 'clip'> & { title: string; note?: string }): ReactNode {
  const [whole, setWhole] = useState(false);
  const hasLongBars = Number.isFinite(clipLimit(chart.series.map(({ values }) => values)));
  return (
    <ChartFrame
      {...{ title, note }}
      legend={chart.strong?.includes(true) ? [...chart.series, GROUPS] : chart.series}
      aside={hasLongBars && <Checkbox label="Show long bars in full" checked={whole} onChange={setWhole} />}
      exportNote={[note, hasLongBars && !whole && CUT_OFF].filter(Boolean).join(' ')}
    >
      <BarChart name={title} clip={!whole} {...chart} />
    </ChartFrame>
  );
}
