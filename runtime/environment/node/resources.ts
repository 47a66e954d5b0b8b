import { open, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeText } from "../decode.js";
import type { Resource, ResourceLoader } from "../resource.js";

const TIMEOUT_MS = 30_000;
const CHUNK_BYTES = 1 << 16;

export const isRemote = (location: string): boolean => /^(?:https?|data):/i.test(location);

function pathOf(location: string): string {
  if (/^file:\/\//i.test(location)) return fileURLToPath(location);
  if (/^classpath\*?:/i.test(location))
    throw new Error("there is no class path. Drop classpath: and give a path from the working directory");
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(location))
    throw new Error("a location is a path, or a file:, http:, https: or data: URL");
  return location.replace(/^file:/i, "");
}

/** Without a URL's password and query, for messages. */
export const shown = (location: string): string =>
  isRemote(location) ? location.replace(/\/\/[^/]*@/, "//").replace(/[?#,].*/s, "") : location;

const isAbsence = (error: unknown): boolean =>
  ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");

async function request(location: string): Promise<Response | undefined> {
  const url = new URL(location);
  const login = url.username && `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`;
  const headers = login ? { authorization: `Basic ${Buffer.from(login).toString("base64")}` } : undefined;
  url.username = url.password = "";
  const response = await fetch(url, { headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (response.ok) return response;
  await response.body?.cancel();
  if (response.status === 404 || response.status === 410) return undefined;
  throw new Error(`the server answered ${response.status}`);
}

/** Loading Node's streams would take longer than reading a settings file. */
async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(new Uint8Array(CHUNK_BYTES), 0, CHUNK_BYTES, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** Nothing if it does not exist. It stops reading as soon as the limit is passed. */
export async function readBytes(location: string, limit = Infinity): Promise<Uint8Array | undefined> {
  try {
    const response = isRemote(location) ? await request(location) : null;
    if (response === undefined) return undefined;
    const chunks: Uint8Array[] = [];
    let size = 0;
    const stream = response ? (response.body ?? []) : chunksOf(pathOf(location));
    for await (const chunk of stream as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > limit) throw new Error(`it is larger than ${limit / 1024 / 1024} MB`);
      chunks.push(chunk);
    }
    return new Uint8Array(Buffer.concat(chunks));
  } catch (error) {
    if (isAbsence(error)) return undefined;
    throw error;
  }
}

/** The resource at a path or a URL. */
export function toResource(location: string): Resource {
  if (location.trim() === "") throw new Error("a location cannot be empty");
  const url = isRemote(location) ? new URL(location) : undefined;
  const target = url ? location : resolve(pathOf(location));
  const bytes = async (): Promise<Uint8Array> => {
    const content = await readBytes(target);
    if (!content) throw new Error(`${shown(target)} does not exist.`);
    return content;
  };
  return {
    location,
    filename: basename(url?.pathname ?? target),
    bytes,
    text: async () => decodeText(await bytes()),
    createRelative: (path) => toResource(url ? new URL(path, url).href : join(dirname(target), path)),
    async exists() {
      if (!url)
        return stat(target).then(Boolean, (error) => (isAbsence(error) ? false : Promise.reject(error)));
      const response = await request(location);
      await response?.body?.cancel();
      return response !== undefined;
    },
  };
}

export const resourceLoader: ResourceLoader = { getResource: toResource };
