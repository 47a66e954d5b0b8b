const DECLARED = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/;

/** The first bytes decide, then the declaration, which an editor leaves behind when it saves in another encoding. */
export function xmlEncodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  const declared = DECLARED.exec(bytes.toString("latin1", 0, 1024))?.[1];
  return declared === undefined || /^utf-?(8|16)/i.test(declared) ? "utf-8" : declared;
}

/** The text that places count in, without a byte order mark. Throws for an unknown encoding or stray bytes. */
export function decodeXml(bytes: Buffer): string {
  const decoder = new TextDecoder(xmlEncodingOf(bytes), { fatal: true });
  // Unless it streams, Node 20 reads windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** For showing a place in a file that may not decode. */
export function decodeXmlLoosely(bytes: Buffer): string {
  try {
    return decodeXml(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}
