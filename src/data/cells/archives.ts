import { Gunzip, strFromU8, unzipSync } from 'fflate';
import { refuseOversized, refuseOversizedUnpacked } from '../limits.ts';
import { refusal } from '../readFindings.ts';
import { crc32 } from './crc32.ts';
import type { Source } from './sheet.ts';

/** Every member, each against its checksum. In small steps, so that it stops as soon as the contents pass the limit. */
export function gunzip({ name, bytes }: Source): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    refuseOversized(`${name}, when unpacked,`, (size += chunk.length));
    chunks.push(chunk);
  });
  const ends: { packed: number; unpacked: number }[] = [];
  stream.onmember = (packed) => void ends.push({ packed, unpacked: size });
  const step = 16_384;
  for (let at = 0; at < bytes.length; at += step) stream.push(bytes.subarray(at, at + step), at + step >= bytes.length);
  ends.push({ packed: bytes.length, unpacked: size });

  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  ends.forEach(({ packed, unpacked }, m) => {
    const member = whole.subarray(ends[m - 1]?.unpacked ?? 0, unpacked);
    if (view.getUint32(packed - 4, true) !== member.length || view.getUint32(packed - 8, true) !== crc32(member))
      throw new Error('A member fails its checksum');
  });
  return whole;
}

/** The parts of a workbook, within the limits. Each gets only the room that it declares, so none holds more than was counted. */
export function unzipWorkbook({ name, bytes }: Source): Record<string, Uint8Array> {
  let declared = 0;
  const paths: string[] = [];
  unzipSync(bytes, {
    filter: (part) => {
      refuseOversizedUnpacked(name, (declared += Math.max(part.originalSize, part.size)));
      paths.push(part.name);
      return false;
    },
  });
  if (!paths.includes('[Content_Types].xml') && !paths.includes('content.xml')) {
    throw refusal('not-a-table', `${name} is a zip archive, not a workbook. Unpack it, and load the tables in it.`);
  }
  const parts = unzipSync(bytes);
  for (const [path, sum] of checksums(bytes, paths.length))
    if (Object.hasOwn(parts, path) && crc32(parts[path]) !== sum) throw new Error(`${path} is damaged`);
  return parts;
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
