import type { ReactNode } from 'react';
import { patched } from '../rules/edits.ts';
import { changeSettings, useProject } from '../store.ts';
import { Fold, NumberField, Select } from '../ui/index.ts';

const WAYS = [
  { value: 'none', label: 'Not deflated' },
  { value: 'table', label: 'Deflated by the table’s own price level' },
  { value: 'index', label: 'Deflated by an index' },
] as const;

export function Inflation({ years }: { years: number[] }): ReactNode {
  const deflate = useProject((state) => state.project.settings.deflate);
  const way = typeof deflate === 'object' ? 'index' : deflate ? 'table' : 'none';
  const setYear = (year: number, value?: number): void =>
    changeSettings({ deflate: patched(deflate as Record<string, number>, { [year]: value }) });
  return (
    <Fold title="Inflation" note={WAYS.find(({ value }) => value === way)!.label}>
      <p className="hint">
        A model takes a rise of all money for a real one. Deflating puts every year into the base period’s money. The
        table’s own level, which is revenue and premiums on the base areas, also removes a real move of all prices. An
        index needs only the years of the periods that you run.
      </p>
      <div className="row">
        <Select
          label="Money"
          value={way}
          options={WAYS}
          onChange={(chosen) => changeSettings({ deflate: chosen === 'index' ? {} : chosen === 'table' })}
        />
      </div>
      {typeof deflate === 'object' && (
        <div className="row">
          {years.map((year) => (
            <NumberField
              key={year}
              label={String(year)}
              value={deflate[year] ?? null}
              min={0}
              onChange={(value) => setYear(year, value)}
              onClear={() => setYear(year)}
            />
          ))}
        </div>
      )}
    </Fold>
  );
}
