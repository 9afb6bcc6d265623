import { type ReactNode, useRef, useState } from 'react';
import { type Finding, PmpError, countOf, inputError, listOf, note } from '../../data/findings.ts';
import { refuseOversized } from '../../data/limits.ts';
import { CROP_LIMITS, limitRules, withLimits } from '../../model/policy/limitTable.ts';
import { Button, FileButton, Findings } from '../ui/index.ts';
import { limitTemplate } from './limitTemplate.ts';
import type { RuleListProps } from './newRules.ts';
import { useVocabulary } from './vocabulary.ts';

export function LimitUpload({ rules, onChange }: Omit<RuleListProps, 'place'>): ReactNode {
  const vocabulary = useVocabulary();
  const [outcome, setOutcome] = useState<Finding>();
  // Reading takes a moment, in which the rules may be edited.
  const latest = useRef({ rules, onChange });
  latest.current = { rules, onChange };

  async function upload([file]: File[]): Promise<void> {
    try {
      refuseOversized(file.name, file.size);
      const { readSideTable } = await import('../../data/sideTable.ts');
      const table = await readSideTable({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
      const limits = limitRules(table, vocabulary);
      latest.current.onChange(withLimits(latest.current.rules, limits));
      const regions = new Set(limits.flatMap((limit) => limit.regions ?? vocabulary.regions));
      const lacking = vocabulary.base.regions.filter((region) => !regions.has(region));
      const gap = lacking.length > 0 ? ` It sets none for ${listOf(lacking, 4)}.` : '';
      setOutcome(note('limits-read', `${file.name} gave ${countOf(limits.length, 'limit')}.${gap}`));
    } catch (error) {
      const failure =
        error instanceof PmpError ? error : inputError('bad-limit', `${file.name} could not be read: ${String(error)}`);
      setOutcome(failure.finding);
    }
  }
  const saveTemplate = async (): Promise<void> =>
    (await import('../export/tableFiles.ts')).downloadCsv(limitTemplate(vocabulary.base));

  return (
    <>
      <div className="picker-actions">
        <FileButton small accept=".csv,.tsv,.txt,.xlsx,.xls,.ods" onFiles={(files) => void upload(files)}>
          Upload a table of limits
        </FileButton>
        <Button small variant="quiet" onClick={() => void saveTemplate()}>
          Download a template
        </Button>
      </div>
      <p className="hint">Its kinds of limit are {listOf([...vocabulary.resources, ...CROP_LIMITS], 12)}.</p>
      <div role="status">
        <Findings findings={outcome ? [outcome] : []} />
      </div>
    </>
  );
}
