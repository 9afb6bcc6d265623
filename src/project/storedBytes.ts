// A data file's bytes inside a project file.

export function toBase64(bytes: Uint8Array): string {
  // A multiple of three, so that only the last piece is padded.
  const size = 3 * 2048;
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += size) {
    pieces.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + size))));
  }
  return pieces.join('');
}

/** Null where the text is not base64. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> | null {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return null;
  }
  const bytes = new Uint8Array(binary.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = binary.charCodeAt(k);
  return bytes;
}
