import type { ReactNode } from 'react';
import { countOf, figure } from '../../../../data/findings.ts';
import { MEASURES } from '../../../../data/mapping.ts';
import type { LayoutReport } from '../../../../data/reports.ts';
import { fieldLabel } from './ColumnTable.tsx';

const figureText = (value: number | null | undefined): string =>
  value === null || value === undefined ? '' : Number.isNaN(value) ? 'unknown' : figure(value, 6);

export function Preview({ layout: { preview, records } }: { layout: LayoutReport }): ReactNode {
  const keys = (['region', 'year', 'crop'] as const).filter((key) =>
    preview.some((record) => record[key] !== undefined),
  );
  const present = preview.flatMap(({ figures }) => figures.map(([measure]) => measure));
  const measures = [...new Set([...MEASURES.filter((measure) => present.includes(measure)), ...present])];
  return (
    <div className="stack tight mapping-preview">
      <h2 className="mapping-heading">Preview</h2>
      <p className="hint">
        {preview.length > 0
          ? `The first of the ${countOf(records, 'row')} that this table gives.`
          : 'Rows appear here once the crop and a figure are assigned.'}
      </p>
      {preview.length > 0 && (
        <div className="table-scroll" tabIndex={0} role="group" aria-label="Preview">
          <table className="table" aria-label="Preview">
            <thead>
              <tr>
                {keys.map((key) => (
                  <th key={key} scope="col">
                    {key}
                  </th>
                ))}
                {measures.map((measure) => (
                  <th key={measure} scope="col" className="number">
                    {fieldLabel(measure)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {preview.map((record, r) => (
                <tr key={r}>
                  {keys.map((key) => (
                    <td key={key}>{record[key] ?? 'all'}</td>
                  ))}
                  {measures.map((measure) => (
                    <td key={measure} className="number">
                      {figureText(new Map(record.figures).get(measure))}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </div>
  );
}
