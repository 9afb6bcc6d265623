import { Gunzip, strFromU8, unzipSync, zipSync } from 'fflate';
import { LIMITS, pastLimit, refuseOversized, refuseOversizedUnpacked } from '../limits.ts';
import { refusal } from '../readFindings.ts';
import type { Source } from './sheet.ts';

/** In small steps, so that it stops as soon as the contents pass the limit. */
export function gunzip({ name, bytes }: Source): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    refuseOversized(`${name}, when unpacked,`, (size += chunk.length));
    chunks.push(chunk);
  });
  const step = 16_384;
  for (let at = 0; at < bytes.length; at += step) stream.push(bytes.subarray(at, at + step), at + step >= bytes.length);
  const stated = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  if (stated !== size) throw new Error('The unpacked size is not the stated one');

  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

/**
 * The workbook, unpacked within the limits and stored again without compression. Each part gets only the room that it
 * declares, so the spreadsheet library never sees more than was counted here.
 */
export function checkedWorkbook({ name, bytes }: Source): Uint8Array {
  let declared = 0;
  const parts: string[] = [];
  unzipSync(bytes, {
    filter: (part) => {
      refuseOversizedUnpacked(name, (declared += Math.max(part.originalSize, part.size)));
      parts.push(part.name);
      return false;
    },
  });
  if (!parts.includes('[Content_Types].xml') && !parts.includes('content.xml')) {
    throw refusal('not-a-table', `${name} is a zip archive, not a workbook. Unpack it, and load the tables in it.`);
  }
  const unpacked = unzipSync(bytes);
  const stored = zipSync(unpacked, { level: 0 });
  const [stated, actual] = [bytes, stored].map((zip) => checksums(zip, parts.length));
  for (const [path, sum] of stated) if ((actual.get(path) ?? sum) !== sum) throw new Error(`${path} is damaged`);
  if (unpacked['content.xml']) refuseRepeatedCells(name, strFromU8(unpacked['content.xml']));
  return stored;
}

/** From the directory at the end of an archive. Neither library checks them, so damage would pass as other figures. */
function checksums(zip: Uint8Array, parts: number): Map<string, number> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const sums = new Map<string, number>();
  for (let at = zip.length - 46; at >= 0 && sums.size < parts; at--) {
    if (view.getUint32(at, true) !== 0x02014b50) continue;
    sums.set(
      strFromU8(zip.subarray(at + 46, at + 46 + view.getUint16(at + 28, true)), true),
      view.getUint32(at + 16, true),
    );
  }
  return sums;
}

/** An ods file can say in a few bytes that a cell repeats over the whole sheet. */
function refuseRepeatedCells(name: string, xml: string): void {
  let [cells, rowRepeats] = [0, 1];
  for (const [tag, kind] of xml.matchAll(/<table:table-(row|cell)\b[^<>]*/g)) {
    const repeats = Number(/number-(?:rows|columns)-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
    if (kind === 'row') rowRepeats = repeats;
    else if (!tag.endsWith('/') || tag.includes('value-type')) cells += repeats * rowRepeats;
    if (cells > LIMITS.cells) throw pastLimit(name, LIMITS.cells, 'cells');
  }
}
