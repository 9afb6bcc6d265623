import type { MeDiagnostics } from '../../../../model/calibration/me/diagnostics.ts';
import type { SupportBlock } from '../../../../model/priors.ts';
import type { ReportColumn, ReportTable } from '../../../../report/table.ts';
import { BLOCK_TEXTS } from '../../../priors/readings.ts';

export const BLOCKS = Object.keys(BLOCK_TEXTS) as SupportBlock[];

const SHARE_COLUMNS: ReportColumn[] = [
  { label: 'From other priors (%)', digits: 1 },
  { label: 'From its own prior (%)', digits: 1 },
  { label: 'Normalised entropy', digits: 4 },
];

const shares = ({ pullShare, normalisedEntropy }: { pullShare: number; normalisedEntropy: number }): number[] => [
  100 * pullShare,
  100 * (1 - pullShare),
  normalisedEntropy,
];

export function blockTable({ blocks, exactShares }: MeDiagnostics): ReportTable {
  return {
    title: 'Which prior, by block',
    caption: `Means over each block’s parameters.${exactShares ? '' : ' With this many crops, the shares are approximate.'}`,
    columns: [{ label: 'Block' }, { label: 'Parameters' }, ...SHARE_COLUMNS, { label: 'Press on an end' }],
    rows: BLOCKS.map((block) => {
      const { name, symbol, subscript } = BLOCK_TEXTS[block];
      const label = `${name} (${symbol}${subscript ? `_${subscript}` : ''})`;
      return [label, blocks[block].count, ...shares(blocks[block]), blocks[block].pressed];
    }),
  };
}

/** Estimates that press on an end come first, so that they are not lost among thousands. */
export function parameterTable({ parameters }: MeDiagnostics, block: SupportBlock): ReportTable {
  const listed = parameters
    .filter((parameter) => parameter.block === block)
    .sort((a, b) => Number(b.pressed !== null) - Number(a.pressed !== null));
  const pressing = listed.some(({ pressed }) => pressed);
  return {
    title: `Which prior, by parameter: ${BLOCK_TEXTS[block].name.toLowerCase()}`,
    caption: `The prior mean and the estimate are in the units of the support (${BLOCK_TEXTS[block].unit}).`,
    columns: [
      { label: 'Parameter' },
      { label: 'Prior mean', digits: 3 },
      { label: 'Estimate', digits: 3 },
      ...SHARE_COLUMNS,
      ...(pressing ? [{ label: 'Presses on' }] : []),
    ],
    rows: listed.map((each) => [
      each.name,
      each.priorMean,
      each.z,
      ...shares(each),
      ...(pressing ? [each.pressed && `${each.pressed} end`] : []),
    ]),
  };
}
