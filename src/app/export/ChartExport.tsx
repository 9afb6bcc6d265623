import type { ReactNode, RefObject } from 'react';
import type { FigureText } from '../../report/chart/frame.ts';
import { ExportButtons } from './ExportButtons.tsx';

interface ChartExportProps extends FigureText {
  /** The chart's svg, or an element that holds it. */
  chart: RefObject<Element | null>;
}

export function ChartExport({ chart, ...text }: ChartExportProps): ReactNode {
  return (
    <ExportButtons
      actions={(['svg', 'png'] as const).map((format) => ({
        label: format.toUpperCase(),
        name: `${format.toUpperCase()} of ${text.title}`,
        run: async () => (await import('./chartFiles.ts')).downloadChart(chart.current, text, format),
      }))}
    />
  );
}
