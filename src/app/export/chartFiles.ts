import { SYNTHETIC_NOTICE } from '../../report/about.ts';
import { type FigureText, framedFigure } from '../../report/chart/frame.ts';
import { download, exportName, isSynthetic } from './download.ts';
import { pngOf } from './png.ts';
import { snapshot } from './snapshot.ts';

export async function downloadChart(holder: Element | null, text: FigureText, format: 'svg' | 'png'): Promise<void> {
  const note = [text.note, isSynthetic() && SYNTHETIC_NOTICE].filter(Boolean).join(' ');
  const figure = framedFigure(snapshot(holder), { ...text, note });
  if (format === 'svg') download(exportName(text.title, 'svg'), figure.markup, 'image/svg+xml');
  else download(exportName(text.title, 'png'), await pngOf(figure), 'image/png');
}
