// Some runtimes decode "windows-1252" as Latin-1, which differs in these 32 characters.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** UTF-16 by its byte-order mark or its zero bytes, then UTF-8, and Windows-1252 for each byte that is neither. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second, third] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeMixed(first === 0xef && second === 0xbb && third === 0xbf ? bytes.subarray(3) : bytes);
  }
}

const SMALLEST_POINT = [0, 0x80, 0x800, 0x10000];

/** The code point of the well-formed UTF-8 sequence that starts here and has `tail` more bytes. */
function pointAt(bytes: Uint8Array, at: number, tail: number): number | undefined {
  let point = bytes[at]! & (0x3f >> tail);
  for (let next = at + 1; next <= at + tail; next++) {
    const byte = bytes[next] ?? 0;
    if (byte >> 6 !== 2) return undefined;
    point = (point << 6) | (byte & 0x3f);
  }
  const isSurrogate = point >= 0xd800 && point <= 0xdfff;
  return point < SMALLEST_POINT[tail]! || point > 0x10ffff || isSurrogate ? undefined : point;
}

/** Byte by byte, so that one stray byte does not garble the UTF-8 around it. */
function decodeMixed(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]!;
    const tail = byte < 0xc0 || byte >= 0xf8 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    const point = tail === 0 ? undefined : pointAt(bytes, at, tail);
    if (point === undefined) {
      units[length++] = byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
      continue;
    }
    if (point > 0xffff) units[length++] = 0xd7c0 + (point >> 10);
    units[length++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
    at += tail;
  }
  return new TextDecoder("utf-16le").decode(units.subarray(0, length));
}
