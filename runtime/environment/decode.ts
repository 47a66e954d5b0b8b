// Some runtimes decode "windows-1252" as Latin-1, which differs in these 32 characters.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** UTF-16 by its byte-order mark or its zero bytes, then UTF-8, and Windows-1252 for what is neither. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second, third] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const body = first === 0xef && second === 0xbb && third === 0xbf ? bytes.subarray(3) : bytes;
    const units = Uint16Array.from(body, (byte) =>
      byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte,
    );
    return new TextDecoder("utf-16le").decode(units);
  }
}
