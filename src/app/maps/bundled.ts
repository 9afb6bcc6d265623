// The outlines that come with the workbench, and which of them fits a table.
import type { RegionMap } from '../../project/project.ts';
import { type RegionCodes, joinsOf } from './join.ts';
import { readLayers } from './outlines.ts';

export const BUNDLED_OUTLINES = {
  'us-states': 'US states',
  brazil: 'States of Brazil',
  canada: 'Provinces of Canada',
  australia: 'States of Australia',
  countries: 'Countries',
  'us-counties': 'US counties',
} as const;

export interface Proposal {
  map: RegionMap;
  matched: number;
}

/** More names than any set has are farms, which have no outlines. */
const MOST_REGIONS = 5000;

/** The set with the most of these regions, if it has at least half. `load` gives a set's text. */
export async function proposeOutlines(
  load: (set: string) => Promise<string | undefined>,
  regions: readonly string[],
  codes: RegionCodes = [],
): Promise<Proposal | null> {
  // Numbers such as 1, 2, 3 are more likely the user's own than anyone's official codes.
  const areNumbered =
    regions.every((name) => /^[1-9]\d?$/.test(name)) && regions.includes('1') && regions.includes('3');
  if (regions.length > MOST_REGIONS || areNumbered) return null;
  let best = null as Proposal | null;
  for (const [set, fileName] of Object.entries(BUNDLED_OUTLINES)) {
    const whole: string | undefined = best?.matched === regions.length ? undefined : await load(set);
    if (whole === undefined) continue;
    for (const [name, text] of set === 'us-counties' ? countyMaps(whole, regions) : [[fileName, whole]]) {
      // Across the country a county's name alone tells nothing: thirty are called Washington.
      const joins = joinsOf(
        readLayers(name, text),
        regions,
        codes.map((code) => (code && code.length > 1 ? code : null)),
      );
      const [{ matched, property }] = joins.filter((join) => name !== 'US counties' || join.property !== 'name');
      if (matched > (best?.matched ?? 0)) best = { matched, map: { fileName: name, text, property } };
    }
  }
  return best && best.matched >= regions.length / 2 ? best : null;
}

interface Counties {
  objects: { counties: { geometries: { properties: Record<string, string> }[] } };
}

/** All counties, and those of the one state that has the most of these names. */
function countyMaps(text: string, regions: readonly string[]): [name: string, text: string][] {
  const topology = JSON.parse(text) as Counties;
  const { counties } = topology.objects;
  const stateOf = ({ properties }: (typeof counties.geometries)[number]): string =>
    properties['state and county'].split(' / ')[0];
  const names = new Set(regions.map((name) => name.toLowerCase()));
  const votes = new Map<string, number>();
  for (const county of counties.geometries)
    if (names.has(county.properties.name.toLowerCase()))
      votes.set(stateOf(county), (votes.get(stateOf(county)) ?? 0) + 1);
  const [[state] = []] = [...votes].sort((a, b) => b[1] - a[1]);
  if (!state) return [['US counties', text]];
  counties.geometries = counties.geometries.filter((county) => stateOf(county) === state);
  return [
    ['US counties', text],
    [`Counties of ${state}`, JSON.stringify(topology)],
  ];
}
