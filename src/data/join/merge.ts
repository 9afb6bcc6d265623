import { LIMITS } from '../limits.ts';
import type { Measure } from '../mapping.ts';
import { quotedList, refusal } from '../readFindings.ts';
import type { Names } from '../records/names.ts';
import { type Context, type Records, keyOf } from '../records/records.ts';
import type { ActivityTable } from '../table.ts';
import { fold } from '../text/names.ts';

const ONLY_REGION = 'All';

export interface Merged {
  table: ActivityTable;
  /** The first record of each row of the table. */
  firstRecord: Int32Array;
}

/** The activity table under the final names. Rows that then share their keys become one, which keeps every total. */
export function mergeRows(context: Context, stack: Records): Merged {
  const { length, has } = stack;
  const regions = has.region ? finalNames(context.regions, stack.region, length) : { names: [ONLY_REGION], index: [0] };
  const crops = finalNames(context.crops, stack.crop, length);
  if (crops.names.length > LIMITS.crops) {
    throw refusal(
      'too-large',
      `The data have ${crops.names.length.toLocaleString('en-US')} crops (${quotedList(crops.names, 3)}), and the limit is ${LIMITS.crops} crops. ` +
        'Check that the right column is the crop, or filter or merge crops in the mapping.',
    );
  }

  const rowOfKey = new Map<number, number>();
  const firsts: number[] = [];
  const mayMerge = context.mapping.rename !== undefined || context.mapping.duplicates === 'combine';
  const rowOf = new Int32Array(length).map((_, i) => {
    if (!mayMerge) return firsts.push(i) - 1;
    const key = keyOf(crops.names.length, regions.index[stack.region[i]], crops.index[stack.crop[i]], stack.year[i]);
    if (!rowOfKey.has(key)) rowOfKey.set(key, firsts.push(i) - 1);
    return rowOfKey.get(key)!;
  });
  const firstRecord = Int32Array.from(firsts);
  const given = (measure: Measure): Float64Array => {
    const values = stack.measures.get(measure)!.values.slice(0, length);
    for (let i = 0; i < length; i++) if (!Number.isFinite(values[i])) values[i] = NaN;
    return values;
  };

  const areas = given('area');
  const area = new Float64Array(firsts.length);
  areas.forEach((value, i) => (area[rowOf[i]] += value));
  const mean = (measure: Measure, weights = areas): Float64Array => {
    const values = given(measure);
    if (firsts.length === length) return values;
    const means = Float64Array.from(firsts, (i) => values[i]);
    const weight = new Float64Array(firsts.length);
    values.forEach((value, i) => {
      if (!(weights[i] > 0)) return;
      const row = rowOf[i];
      means[row] =
        weight[row] === 0 ? value : means[row] + ((value - means[row]) * weights[i]) / (weight[row] + weights[i]);
      weight[row] += weights[i];
    });
    return means;
  };
  const production = given('yield').map((value, i) => areas[i] * (Number.isNaN(value) ? 1 : value));
  const year = firstRecord.map((i) => stack.year[i]);
  const table = {
    regions: regions.names,
    crops: crops.names,
    groups: groupsOf(context, crops),
    years: has.year ? [...new Set(year)].sort((a, b) => a - b) : [],
    length: firsts.length,
    region: firstRecord.map((i) => regions.index[stack.region[i]]),
    crop: firstRecord.map((i) => crops.index[stack.crop[i]]),
    year,
    area,
    yield: mean('yield'),
    price: mean('price', production),
    revenue: mean('revenue'),
    cost: mean('cost'),
    premium: mean('premium'),
    elasticity: mean('elasticity'),
    use: [...stack.measures.keys()]
      .filter((measure) => measure.startsWith('use:'))
      .map((measure) => ({ name: measure.slice(4), values: mean(measure) })),
  };
  return { table, firstRecord };
}

function finalNames(registry: Names, ids: Int32Array, length: number): { names: string[]; index: number[] } {
  const names: string[] = [];
  const index = new Array<number>(registry.size).fill(-1);
  const byKey = new Map<string, number>();
  for (const id of new Set(ids.subarray(0, length))) {
    const key = registry.finalKey(id);
    if (!byKey.has(key)) byKey.set(key, names.push(registry.finalName(id)) - 1);
    index[id] = byKey.get(key)!;
  }
  return { names, index };
}

function groupsOf({ groups, crops }: Context, { names }: { names: string[] }): (string | null)[] {
  const entries = [...groups].toReversed();
  const spelling = new Map(entries.map(([, group]) => [fold(group), group]));
  const byCrop = new Map(entries.map(([id, group]) => [crops.finalKey(id), spelling.get(fold(group))]));
  return names.map((name) => byCrop.get(crops.keyOf(name)) ?? null);
}
