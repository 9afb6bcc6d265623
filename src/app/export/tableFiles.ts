import { tableAsClipboardHtml, tableAsCsv, tableAsTsv } from '../../report/delimited.ts';
import type { ReportTable } from '../../report/table.ts';
import { withUnitColumn } from '../../report/units.ts';
import { engineTable } from '../engine/table.ts';
import { download, exportName, isSynthetic } from './download.ts';

export function downloadCsv(table: ReportTable): void {
  download(
    exportName(table.title, 'csv'),
    tableAsCsv(withUnitColumn(table, engineTable()?.units), isSynthetic()),
    'text/csv',
  );
}

export async function copyTable(plain: ReportTable): Promise<void> {
  const table = withUnitColumn(plain, engineTable()?.units);
  const forms = [
    ['text/plain', tableAsTsv(table, isSynthetic())],
    ['text/html', tableAsClipboardHtml(table, isSynthetic())],
  ];
  // The older way comes first: it works on plain http too, and keeps the markup that marks numbers as numbers.
  const fill = (event: ClipboardEvent): void => {
    for (const [type, text] of forms) event.clipboardData?.setData(type, text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (copied) return;
  try {
    await navigator.clipboard.writeText(forms[0][1]);
  } catch {
    throw new Error('The browser did not allow the use of the clipboard. Try again, or download the table as CSV.');
  }
}
