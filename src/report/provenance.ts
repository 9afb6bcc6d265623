// How a report's figures were made, in words that can go into a paper.
import { listOf } from '../data/findings.ts';
import { formatSpan } from '../data/years.ts';
import { METHOD_LABELS, type MethodId, isCalibrated } from '../model/methods.ts';
import { type Settings, YIELD_RESPONSE_DEFAULTS } from '../model/settings.ts';
import { VERSION } from '../project/version.ts';
import type { Study } from './results.ts';
import type { ReportTable } from './table.ts';

const REFERENCES = {
  'Heckelei and Britz, 2000':
    'Heckelei, T. and Britz, W. (2000). Positive Mathematical Programming with multiple data points: a cross-sectional estimation procedure. Cahiers d’économie et sociologie rurales 57, 27-50.',
  'Howitt, 1995':
    'Howitt, R. E. (1995). Positive Mathematical Programming. American Journal of Agricultural Economics 77(2), 329-342.',
  'Howitt et al., 2012':
    'Howitt, R. E., Medellín-Azuara, J., MacEwan, D. and Lund, J. R. (2012). Calibrating disaggregate economic models of agricultural production and water management. Environmental Modelling & Software 38, 244-258.',
  'Mérel and Bucaram, 2010':
    'Mérel, P. and Bucaram, S. (2010). Exact calibration of programming models of agricultural supply against exogenous supply elasticities. European Review of Agricultural Economics 37(3).',
  'Paris and Howitt, 1998':
    'Paris, Q. and Howitt, R. E. (1998). An analysis of ill-posed production problems using maximum entropy. American Journal of Agricultural Economics 80(1), 124-138.',
};

/** Each follows the method's name. A citation is a key of `REFERENCES`. */
const DESCRIPTIONS: Record<MethodId, string> = {
  me: 'estimates a full quadratic cost matrix by maximum entropy over all regions (Heckelei and Britz, 2000)',
  standard: 'sets a diagonal quadratic cost by the average-cost rule (equation 14 of Heckelei and Britz, 2000)',
  original: 'keeps the accounting cost as the linear term of a diagonal quadratic cost (see Heckelei and Britz, 2000)',
  'standard-adjusted':
    'applies the average-cost rule after an elasticity has given the marginal crop a rising cost too (after Howitt, 1995)',
  'me-single':
    'estimates each region’s cost matrix by maximum entropy from its one observation (Paris and Howitt, 1998)',
  'me-panel':
    'is the workbench’s own extension of the maximum entropy estimator (Heckelei and Britz, 2000) to regions and years, with a trend and expected prices',
  'elasticity-myopic':
    'sets a diagonal quadratic cost from given supply elasticities, with land rent held constant (see Heckelei and Britz, 2000)',
  'elasticity-exact':
    'sets a diagonal quadratic cost to meet given supply elasticities once land rent has responded (after Mérel and Bucaram, 2010)',
  exponential:
    'lets the cost of land grow exponentially at a pace set by given elasticities, by the rule of OpenAg (after Howitt et al., 2012)',
  'no-change': 'is a benchmark that keeps the crops’ base shares',
  trend: 'is a benchmark that carries on the recent change in the crops’ shares',
};

/** `isRun` is false for an outlook or a range alone, which have no ex-post run and state their own periods. */
function settingsSentences(settings: Settings, isRun: boolean): (string | false | null | undefined)[] {
  const { base, target, land, rents, deflate, markets, yieldResponse } = settings;
  return [
    isRun && base && `The base period is ${formatSpan(base)}.`,
    isRun && target && `The ex-post test compares simulated with observed areas in ${formatSpan(target)}.`,
    land === 'fully-used'
      ? 'Land is fully used, unless a scenario lets it lie idle.'
      : 'Land may lie idle, unless a scenario rules that out.',
    rents.length > 0 && 'Some rents are given, in place of the linear programme’s duals.',
    deflate && 'Money is deflated.',
    yieldResponse &&
      `Yields respond to ${listOf(yieldResponse.resources.map(({ resource }) => resource))}, with an elasticity of substitution of ${yieldResponse.substitution ?? YIELD_RESPONSE_DEFAULTS.substitution}.`,
    markets.length > 0 &&
      `In scenarios, the prices of ${listOf(markets.flatMap(({ crops }) => crops))} respond to the harvest.`,
  ];
}

/** The paragraph, and the works that it cites. */
export function methodsText(
  { settings }: Study,
  methods: readonly MethodId[],
  isRun: boolean,
): { paragraph: string; references: string[] } {
  const paragraph = [
    `The results were computed with PMP Workbench ${VERSION}.`,
    methods.some(isCalibrated) &&
      'Crop supply is modelled by Positive Mathematical Programming (Howitt, 1995), which calibrates a cost function so that each region’s optimum is its observed areas.',
    ...[...new Set(methods)].map((method) => `“${METHOD_LABELS[method]}” ${DESCRIPTIONS[method]}.`),
    ...settingsSentences(settings, isRun),
  ]
    .filter(Boolean)
    .join(' ');
  const cited = Object.entries(REFERENCES).filter(([citation]) => paragraph.includes(citation));
  return { paragraph, references: cited.map(([, reference]) => reference) };
}

export function checksumTable({ files, checksums }: Study): ReportTable {
  return {
    title: 'Data files',
    caption: 'With the settings and the version, these identify what the figures were made from.',
    columns: [{ label: 'File' }, { label: 'SHA-256' }],
    rows: files.map((file, k) => [
      file,
      checksums?.[k] ?? 'Not computed: a browser needs https or a local page for it.',
    ]),
  };
}
