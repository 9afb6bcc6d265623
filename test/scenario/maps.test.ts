import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { colourClasses } from '../../src/app/maps/colourClasses.ts';
import { draw } from '../../src/app/maps/drawing.ts';
import { errorsByRegion } from '../../src/app/maps/expostErrors.ts';
import { joinsOf } from '../../src/app/maps/join.ts';
import { mapText, readLayers } from '../../src/app/maps/outlines.ts';
import { hasShared, sharedPath, sharedTable } from '../support/shared.ts';

const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const feature = (properties, rings = [box(0, 40, 1, 41)], id = undefined) => ({
  type: 'Feature',
  id,
  properties,
  geometry: { type: 'MultiPolygon', coordinates: rings.map((ring) => [ring]) },
});
const layersOf = (features) => readLayers('map.json', JSON.stringify({ type: 'FeatureCollection', features }));
const drawn = (rings, inFocus = () => true) => draw(layersOf(rings.map((each, k) => feature({ k }, each)))[0], inFocus);

function boundsOf(path) {
  const numbers = path.match(/-?[\d.]+/g).map(Number);
  const [xs, ys] = [0, 1].map((axis) => numbers.filter((_, k) => k % 2 === axis));
  return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
}

describe('a join', () => {
  it('proposes the best property, and lists what is left on both sides', () => {
    const features = ['ILE DE FRANCE', 'Provence-Alpes-Cote d’Azur', 'Corse'].map((nom, k) =>
      feature({ code: k, nom }),
    );
    const [best, other] = joinsOf(layersOf(features), ['Île-de-France', "Provence-Alpes-Côte d'Azur", 'Alsace']);
    expect(best).toMatchObject({
      property: 'nom',
      matched: 2,
      regionsWithoutOutline: ['Alsace'],
      outlinesWithoutRegion: ['Corse'],
    });
    expect(other).toMatchObject({ property: 'code', matched: 0 });
  });

  it('takes the feature id, and codes that have lost their leading zeros', () => {
    const [best] = joinsOf(layersOf([1, 20, 20].map((id) => feature({}, undefined, id))), ['01', '20']);
    expect(best).toMatchObject({ property: '$id', regionOf: ['01', '20', '20'] });
  });

  it('does not guess between names that differ only by case', () => {
    const layers = layersOf(['Centre', 'centre', 'Nord', 'NORD'].map((name) => feature({ name })));
    expect(joinsOf(layers, ['Centre', 'CENTRE', 'Nord'])[0].regionOf).toEqual(['Centre', null, 'Nord', null]);
  });

  it('treats __proto__ as a name', () => {
    const [best] = joinsOf(layersOf([feature(JSON.parse('{"__proto__": "__proto__"}'))]), ['__proto__', 'constructor']);
    expect(best).toMatchObject({ property: '__proto__', matched: 1 });
  });

  it('finds the layer of a TopoJSON file that holds the regions', () => {
    const polygon = (arc, name) => ({ type: 'Polygon', arcs: [[arc]], properties: { name } });
    const objects = {
      nation: polygon(0, 'All'),
      states: { type: 'GeometryCollection', geometries: [polygon(1, 'West'), polygon(2, 'East')] },
    };
    const arcs = [box(0, 0, 900, 600), box(0, 0, 400, 600), box(400, 0, 900, 600)];
    const [best] = joinsOf(readLayers('map.json', JSON.stringify({ type: 'Topology', objects, arcs })), [
      'East',
      'West',
    ]);
    expect(best).toMatchObject({ regionOf: ['West', 'East'], layer: { coordinates: 'screen' } });
  });

  it.skipIf(!hasShared)('matches all French regions', () => {
    const layers = readLayers('map.json', mapText(readFileSync(sharedPath('data/france-regions.geojson'))));
    expect(joinsOf(layers, sharedTable('france-2017.csv').regions)[0]).toMatchObject({ property: 'nom', matched: 22 });
  });
});

describe('a drawing', () => {
  it('is the same for either winding', () => {
    const rings = [box(0, 44, 3, 47), box(3, 47, 6, 50)];
    const [forwards, backwards] = [rings, rings.map((ring) => ring.toReversed())].map((each) =>
      drawn(each.map((ring) => [ring])).paths.map(boundsOf),
    );
    expect(backwards).toEqual(forwards);
    expect(forwards[1].top).toBeLessThan(forwards[0].top - 400);
    expect(forwards[1].left).toBeGreaterThan(forwards[0].left + 250);
  });

  it('keeps the Aleutians beside Alaska, whether or not their ring is cut at the antimeridian', () => {
    for (const islands of [box(172, 52, 179, 53), box(176, 52, -176, 53), box(-188, 52, -181, 53)]) {
      const [aleutians, alaska, texas] = drawn([
        [islands],
        [box(-165, 58, -141, 70)],
        [box(-106, 26, -94, 36)],
      ]).paths.map(boundsOf);
      expect(aleutians.right).toBeLessThan(alaska.left);
      expect(alaska.right).toBeLessThan(texas.left);
      expect(aleutians.right - aleutians.left).toBeLessThan(100);
    }
  });

  it('takes projected coordinates as they are, with north up', () => {
    const { width, height, paths } = drawn([[box(6e5, 6.2e6, 8e5, 6.4e6)], [box(6e5, 6.4e6, 8e5, 6.6e6)]]);
    const [south, north] = paths.map(boundsOf);
    expect(north.bottom).toBe(south.top);
    expect(south.right - south.left).toBeCloseTo(south.bottom - south.top, 0);
    expect(height).toBeGreaterThan(1.8 * width);
  });

  it('frames the matched regions, and leaves out far-off others', () => {
    const { paths } = drawn([[box(0, 44, 6, 50)], [box(55, -22, 56, -21)]], (k) => k === 0);
    expect(boundsOf(paths[0]).bottom - boundsOf(paths[0]).top).toBeGreaterThan(900);
    expect(paths[1]).toBe('');
  });
});

describe('a file', () => {
  it.each([
    ['PK\u0003\u0004', /not JSON/],
    ['{"type": "FeatureCollection", "feat', /cut short/],
    ['[1, 2]', /neither GeoJSON nor TopoJSON/],
    ['{"type": "Point", "coordinates": [1, 2]}', /no polygons/],
    ['{"type": "Topology"}', /coordinates are missing/],
    [
      JSON.stringify(
        feature({ name: 'A' }, [
          [
            [0, 0],
            ['1', 0],
            [1, null],
          ],
        ]),
      ),
      /not numbers/,
    ],
    [JSON.stringify(feature(null)), /without properties/],
  ])('is refused: %s', (text, message) => expect(() => readLayers('map.json', text)).toThrow(message));

  it('may be in a Windows code page', () => expect(mapText(Uint8Array.of(0xce, 0x6c, 0x65))).toBe('Île'));
});

describe('the colours', () => {
  it('give each value the class whose label holds it', () => {
    const values = fc.array(
      fc.integer({ min: -999, max: 999 }).map((n) => n / 10),
      { minLength: 1, maxLength: 60 },
    );
    const property = fc.property(values, fc.boolean(), (all, change) => {
      const { legend, colourOf } = colourClasses([...all, NaN], change);
      expect(new Set(legend.map(({ color }) => color)).size).toBe(legend.length);
      for (const value of all) {
        const { label } = legend.find(({ color }) => color === colourOf(value));
        const [low, high = low] = label.replaceAll('−', '-').split(' to ').map(Number);
        expect(low <= value && value <= high && low * high >= 0).toBe(true);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });

  it('do not make a pattern of rounding errors', () => {
    expect(colourClasses([-30, -30 + 1e-12, -30 - 1e-12], true).legend.map(({ label }) => label)).toEqual(['−30']);
  });
});

it('maps a crop’s ex-post deviation only where it is observed', () => {
  const run = {
    regions: ['A', 'B', 'C'],
    crops: ['x', 'y'],
    area: [1, 12, 1, 5, 1, 5],
    observed: [1, 10, 1, 0, 1, NaN],
  };
  expect(errorsByRegion(run, 'y')).toEqual([20, NaN, NaN]);
});
