import { ContextError } from "../../core/errors.js";
import { decodeText } from "../decode.js";
import { FormatError, type Format } from "../document.js";
import { withList } from "../family.js";
import { MAX_FILE_BYTES } from "../limits.js";
import { effectiveProfiles, matchesProfile, profilesOf, type Profiles } from "../profiles.js";
import type { PropertyLookup } from "../property-source.js";
import { resolveText } from "../resolve.js";
import type { Sources } from "../sources.js";
import { isRemote, readBytes, shown } from "./resources.js";

export interface SettingsFile {
  /** It may hold placeholders, which earlier sources fill. */
  readonly location: string;
  readonly format: Format;
  readonly isOptional?: boolean;
  /** The profile expression of the class that names it. */
  readonly onProfile?: string;
}

const ON_PROFILE = "prewire.config.activate.on-profile";

/** `app.yaml` gives `app-dev.yaml`, and `.env` gives `.env-dev`. */
function variantOf(location: string, profile: string): string {
  const end = isRemote(location) ? location.search(/[?#]|$/) : location.length;
  const at = /(?<=[^/\\])\.[^./\\]*$/.exec(location.slice(0, end))?.index ?? end;
  return `${location.slice(0, at)}-${profile}${location.slice(at)}`;
}

/** A source for each document of a file, the last first. */
async function load(
  location: string,
  { format }: SettingsFile,
  isOptional: boolean,
): Promise<PropertyLookup[]> {
  const name = shown(location);
  try {
    const bytes = await readBytes(location, MAX_FILE_BYTES);
    if (!bytes && isOptional) return [];
    if (!bytes)
      throw new Error(
        `it does not exist${isRemote(location) ? "" : ` in ${process.cwd()}`}. Create it, or mark it optional`,
      );
    const text = decodeText(bytes);
    if (text.includes("\0")) throw new Error("it is not text. Save it as UTF-8");
    return format
      .parse(text)
      .reverse()
      .map((entries) => ({
        name,
        isVariables: format.isVariables === true,
        getProperty: (key) => entries.get(key)?.text,
        getPropertyNames: () => entries.keys(),
        lineOf: (key) => entries.get(key)?.line,
      }));
  } catch (cause) {
    const line = cause instanceof FormatError ? `:${cause.line}` : "";
    throw new ContextError(`${name}${line}: ${(cause as Error).message}.`, { cause });
  }
}

function appliesTo(profiles: Profiles | undefined, document: PropertyLookup): boolean {
  const wanted = document.getProperty(ON_PROFILE);
  return (
    !wanted || (!!profiles && wanted.split(",").some((expression) => matchesProfile(profiles, expression)))
  );
}

/** Reads files and their variants, the strongest first. The plain files may name the active profiles. */
async function readFiles(
  sources: Sources,
  files: readonly SettingsFile[],
): Promise<{ list: PropertyLookup[]; profiles: Profiles }> {
  const faults: string[] = [];
  const loaded = new Map<string, PropertyLookup[]>();
  const pass = async (profiles: Profiles | undefined): Promise<PropertyLookup[]> => {
    let list: PropertyLookup[] = [];
    for (const file of files) {
      if (file.onProfile && !(profiles && matchesProfile(profiles, file.onProfile))) continue;
      try {
        const location = resolveText(withList(sources, list), file.location);
        const variants = (profiles ? effectiveProfiles(profiles) : []).map((name) =>
          variantOf(location, name),
        );
        for (const one of location.startsWith("data:") ? [location] : [location, ...variants]) {
          const documents = loaded.get(one) ?? (await load(one, file, one !== location || !!file.isOptional));
          if (documents.length > 0) loaded.set(one, documents);
          list = [...documents.filter((document) => appliesTo(profiles, document)), ...list];
        }
      } catch (error) {
        // The first pass only looks for the profiles. The second meets its faults again.
        const isUnnamed =
          file.isOptional && !(error as Error).cause && /is not set/.test((error as Error).message);
        if (profiles && !isUnnamed) faults.push((error as Error).message);
      }
    }
    return list;
  };
  const profiles = sources.profiles ?? profilesOf(withList(sources, await pass(undefined)));
  const list = await pass(profiles);
  if (faults.length > 0)
    throw new ContextError(["The settings files cannot be read:", ...faults].join("\n  "));
  return { list, profiles };
}

/** Adds the files of `@PropertySource`. */
export async function withFiles(sources: Sources, files: readonly SettingsFile[]): Promise<Sources> {
  const { list, profiles } = await readFiles(sources, files);
  return { ...withList(sources, list), profiles };
}

/** A configurer's own files, which have no say in the profiles. */
export async function ownFiles(sources: Sources, files: readonly SettingsFile[]): Promise<PropertyLookup[]> {
  return (await readFiles({ ...sources, profiles: profilesOf(sources) }, files)).list;
}
