import { type Finding, listOf, warning } from '../../../../data/findings.ts';
import type { PriorOutcome } from '../../../../model/studies/uncertainty/outcome.ts';
import type { SweptSupport } from '../../../../model/studies/uncertainty/sweep.ts';
import type { ReportTable } from '../../../../report/table.ts';
import { BLOCK_TEXTS } from '../../../priors/readings.ts';
import { fieldText } from '../../../ui/typedNumber.ts';
import { ELASTICITY_DIGITS } from '../figures.ts';

/** A finished sweep: one outcome for each value. */
export interface Sweep {
  swept: SweptSupport;
  /** Where the slider stood. */
  present: number;
  values: number[];
  outcomes: PriorOutcome[];
}

export const sweptName = ({ block, aspect }: SweptSupport): string => `${BLOCK_TEXTS[block].name}: ${aspect}`;

const decimalsOf = (value: number): number =>
  fieldText(value).split('.')[1]?.length ?? (Number.isInteger(value) ? 0 : 8);

/** One for each cause of a gap, in the words of the step nearest to the slider. The table has every step's own. */
export function gapFindings({ swept, present, values, outcomes }: Sweep): Finding[] {
  const gaps = outcomes.flatMap(({ failure }, k) => (failure ? [{ ...failure, value: values[k] }] : []));
  return [...new Set(gaps.map(({ code }) => code))].map((code) => {
    const alike = gaps.filter((gap) => gap.code === code);
    const where = listOf(
      alike.map(({ value }) => fieldText(value)),
      alike.length,
    );
    const [nearest] = alike.toSorted((a, b) => Math.abs(a.value - present) - Math.abs(b.value - present));
    const which = alike.length > 1 ? ` At ${fieldText(nearest.value)}:` : '';
    return warning(code, `There is a gap where the ${swept.aspect} is ${where}.${which} ${nearest.message}`);
  });
}

export function sweepTable({ swept, values, outcomes }: Sweep, hasTarget: boolean): ReportTable {
  const errors = hasTarget ? ['National error (%)', 'Regional error (%)'] : [];
  const gaps = outcomes.some(({ failure }) => failure);
  return {
    title: `Sensitivity to ${sweptName(swept).toLowerCase()}`,
    caption: `ME-PMP’s ${hasTarget ? 'ex-post errors and ' : ''}national own-price elasticities. All other priors stay as they are.`,
    columns: [
      { label: sweptName(swept), digits: Math.max(...values.map(decimalsOf)) },
      ...errors.map((label) => ({ label, digits: 2 })),
      ...['Median elasticity', ...outcomes[0].crops].map((label) => ({ label, digits: ELASTICITY_DIGITS })),
      ...(gaps ? [{ label: 'Cause of the gap' }] : []),
    ],
    rows: outcomes.map(({ own, median, nationalError, regionalError, failure }, k) => [
      values[k],
      ...(hasTarget ? [nationalError, regionalError] : []),
      median,
      ...own,
      ...(gaps ? [failure?.message ?? null] : []),
    ]),
  };
}
