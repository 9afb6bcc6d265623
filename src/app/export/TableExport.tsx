import type { ReactNode } from 'react';
import type { ReportTable } from '../../report/table.ts';
import { ExportButtons } from './ExportButtons.tsx';

export function TableExport({ table }: { table: ReportTable }): ReactNode {
  return (
    <ExportButtons
      actions={[
        {
          label: 'Copy',
          name: `Copy ${table.title}`,
          done: 'Copied',
          run: async () => (await import('./tableFiles.ts')).copyTable(table),
        },
        {
          label: 'CSV',
          name: `CSV of ${table.title}`,
          run: async () => (await import('./tableFiles.ts')).downloadCsv(table),
        },
      ]}
    />
  );
}
