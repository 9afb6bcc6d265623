import { withoutAccents } from '../../report/names.ts';
import type { Layer } from './outlines.ts';

/** By region, where the table has a column of codes. */
export type RegionCodes = readonly (string | null)[];

export interface Join {
  layer: Layer;
  property: string;
  /** The region of each outline. Several outlines may have the same. */
  regionOf: (string | null)[];
  /** How many regions have an outline. */
  matched: number;
  regionsWithoutOutline: string[];
  /** Their values of the property. */
  outlinesWithoutRegion: string[];
}

/** Without case, accents and punctuation, and a code without its leading zeros. */
function looseName(name: string): string {
  const words =
    withoutAccents(name)
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.join(' ').replace(/^0+(?=\d+$)/, '');
}

/** A loose match counts only where it fits one region, and no outline has that region's exact name. A code counts last. */
function joiner(regions: readonly string[], codes: RegionCodes): (layer: Layer, property: string) => Join {
  const exact = new Set(regions);
  const loose = new Map<string, string | null>([['', null]]);
  for (const region of regions) loose.set(looseName(region), loose.has(looseName(region)) ? null : region);
  const coded = new Map(codes.flatMap((code, r) => (code ? [[looseName(code), regions[r]] as const] : [])));
  return (layer, property) => {
    const values = layer.outlines.map(({ properties }) => properties.get(property) ?? '');
    const named = new Set(values);
    const regionOf = values.map((value) => {
      if (exact.has(value)) return value;
      const near = loose.get(looseName(value)) ?? coded.get(looseName(value)) ?? null;
      return near !== null && !named.has(near) ? near : null;
    });
    const drawn = new Set(regionOf);
    const regionsWithoutOutline = regions.filter((region) => !drawn.has(region));
    const outlinesWithoutRegion = values.filter((_, k) => regionOf[k] === null).map((value) => value || '(blank)');
    const matched = regions.length - regionsWithoutOutline.length;
    return { layer, property, regionOf, matched, regionsWithoutOutline, outlinesWithoutRegion };
  };
}

/** One join for each property, on the layer that it fits best; the best comes first. */
export function joinsOf(layers: readonly Layer[], regions: readonly string[], codes: RegionCodes = []): Join[] {
  const join = joiner(regions, codes);
  const joins = layers
    .flatMap((layer) => {
      const properties = new Set(layer.outlines.flatMap((outline) => [...outline.properties.keys()]));
      return [...properties].map((property) => join(layer, property));
    })
    .sort((a, b) => b.matched - a.matched || a.layer.outlines.length - b.layer.outlines.length);
  return joins.filter((each, k) => joins.findIndex(({ property }) => property === each.property) === k);
}
