// GeoJSON or TopoJSON, as plain rings with properties.
import { feature } from 'topojson-client';
import type { GeometryObject, Topology } from 'topojson-specification';
import { type PmpError, inputError } from '../../data/findings.ts';
import { jsonDepthFault } from '../../data/jsonDepth.ts';

export type Point = [number, number];

export interface Outline {
  /** As text. The feature's own id is under `FEATURE_ID`. */
  properties: Map<string, string>;
  /** Islands and holes alike. They are filled by the even-odd rule, so their winding does not matter. */
  rings: Point[][];
}

/** The areas of a GeoJSON file, or of one object of a TopoJSON file. */
export interface Layer {
  outlines: Outline[];
  /** `screen` is projected with y running downwards. */
  coordinates: 'degrees' | 'projected' | 'screen';
}

export const FEATURE_ID = '$id';
export const MOST_MAP_BYTES = 30_000_000;

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function listed(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new TypeError('a list is missing');
  return value;
}

function pointOf(value: unknown): Point {
  const [x, y] = listed(value);
  if (!Number.isFinite(x) || !Number.isFinite(y)) throw new TypeError('a coordinate is not a number');
  return [x, y] as Point;
}

function ringsOf(geometry: unknown): Point[][] {
  if (!isObject(geometry)) return [];
  if (geometry.type === 'GeometryCollection') return listed(geometry.geometries).flatMap(ringsOf);
  if (geometry.type !== 'Polygon' && geometry.type !== 'MultiPolygon') return [];
  const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : listed(geometry.coordinates);
  return polygons
    .flatMap((polygon) => listed(polygon).map((ring) => listed(ring).map(pointOf)))
    .filter((ring) => ring.length >= 3);
}

function outlineOf(item: unknown): Outline[] {
  if (!isObject(item)) return [];
  const rings = ringsOf(item.type === 'Feature' ? item.geometry : item);
  const given = [...Object.entries(isObject(item.properties) ? item.properties : {}), [FEATURE_ID, item.id] as const];
  const texts = given.filter(([, value]) => typeof value === 'string' || typeof value === 'number');
  return rings.length > 0 ? [{ properties: new Map(texts.map(([key, value]) => [key, String(value)])), rings }] : [];
}

function layerOf(json: unknown, topological: boolean): Layer {
  const outlines = (isObject(json) && json.type === 'FeatureCollection' ? listed(json.features) : [json]).flatMap(
    outlineOf,
  );
  const all = (test: (point: Point) => boolean): boolean =>
    outlines.every(({ rings }) => rings.every((ring) => ring.every(test)));
  if (all(([x, y]) => x >= -360 && x <= 360.001 && Math.abs(y) <= 90.001)) return { outlines, coordinates: 'degrees' };
  // TopoJSON that is projected for the web, as the US atlas is, has pixels for units.
  const inPixels = topological && all((point) => point.every((value) => value > -200 && value < 2000));
  return { outlines, coordinates: inPixels ? 'screen' : 'projected' };
}

function layersOf(json: Json): Layer[] {
  if (json.type !== 'Topology') return [layerOf(json, false)];
  const topology = json as unknown as Topology;
  return Object.values(topology.objects).map((object) => layerOf(feature(topology, object as GeometryObject), true));
}

/** Throws a `PmpError` that says what is wrong with the file. */
export function readLayers(fileName: string, text: string): Layer[] {
  const refuse = (why: string): PmpError => inputError('bad-map', `${fileName} ${why}`);
  const convert = 'Save the outlines as GeoJSON or TopoJSON, for example with QGIS or mapshaper.';
  let json: unknown;
  const tooDeep = jsonDepthFault(text);
  if (tooDeep) throw inputError('bad-map', `${fileName} ${tooDeep}`);
  try {
    json = JSON.parse(text);
  } catch {
    throw refuse(
      /^\s*\{/.test(text)
        ? `is JSON that is damaged or cut short. ${convert}`
        : `is not JSON. It may be a shapefile, KML or a table. ${convert}`,
    );
  }
  if (!isObject(json) || typeof json.type !== 'string')
    throw refuse(`is JSON, but neither GeoJSON nor TopoJSON. ${convert}`);
  let layers: Layer[];
  try {
    layers = layersOf(json).filter(({ outlines }) => outlines.length > 0);
  } catch {
    throw refuse(`has a shape whose coordinates are missing or are not numbers. ${convert}`);
  }
  if (layers.length === 0) throw refuse('has no polygons. A map needs the regions’ outlines, not points or lines.');
  if (layers.every(({ outlines }) => outlines.every(({ properties }) => properties.size === 0))) {
    throw refuse(
      'has outlines without properties or ids, so nothing says which region each is. Export it with its attributes.',
    );
  }
  return layers;
}

/** GeoJSON is UTF-8, but files made from old shapefiles often are not. */
export function mapText(bytes: Uint8Array): string {
  const marked = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(marked, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
