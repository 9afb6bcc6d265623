export { BarChart, type BarSeries } from './BarChart.tsx';
export { ChartFrame, Swatch } from './ChartFrame.tsx';
export { INK, type LegendItem, METHOD_COLOURS, methodStyle } from './colours.ts';
export { LineChart, type LineSeries } from './LineChart.tsx';
