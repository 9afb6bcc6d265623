import { type ReactNode, memo } from 'react';
import { Bar, BarChart as Chart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import { AXIS_TITLE, Plot, TICK, TooltipCard, tickText } from './Plot.tsx';
import { barAxis, clipLimit } from './axis.ts';
import { INK, type LegendItem } from './colours.ts';

export interface BarSeries extends LegendItem {
  /** One for each category. NaN has no bar. */
  values: ArrayLike<number>;
  /** The ends of an interval, drawn as a whisker. */
  low?: ArrayLike<number>;
  high?: ArrayLike<number>;
}

export interface BarChartProps {
  /** Says what the chart shows, for screen readers. */
  name: string;
  categories: readonly string[];
  /** Marks the categories that are aggregates. */
  strong?: readonly boolean[];
  series: readonly BarSeries[];
  valueLabel: string;
  /** Cuts off bars that would flatten the rest, and writes their values on them. */
  clip?: boolean;
  format?(value: number): string;
  /** Of the plot itself; the names take what they need. */
  height?: number;
}

export const BarChart = memo(function BarChart(props: BarChartProps): ReactNode {
  const { name, categories, series, valueLabel, clip, format, height = 200 } = props;
  const values = series.map((each) => each.values);
  const axis = barAxis(values, clip ? clipLimit(values) : Infinity);
  const data = categories.map((category, k) => ({ category, ...Object.fromEntries(values.map((v, s) => [s, v[k]])) }));
  return (
    <Plot height={height}>
      {(width) => (
        <Chart {...{ width, data }} height={height + 80} aria-label={name} barGap={0}>
          <CartesianGrid vertical={false} stroke={INK.grid} />
          <XAxis dataKey="category" interval={0} angle={-40} textAnchor="end" height={80} tick={TICK} />
          <YAxis
            {...axis}
            allowDataOverflow
            tickFormatter={tickText}
            tick={TICK}
            label={{ value: valueLabel, angle: -90, ...AXIS_TITLE }}
          />
          <Tooltip
            isAnimationActive={false}
            content={({ label }) => <TooltipCard title={String(label)} rows={[]} format={format} />}
          />
          {series.map(({ color }, s) => (
            <Bar key={s} dataKey={String(s)} fill={color} isAnimationActive={false} />
          ))}
        </Chart>
      )}
    </Plot>
  );
});
