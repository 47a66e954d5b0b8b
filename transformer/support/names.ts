const RESERVED_WORDS =
  `any arguments as await bigint boolean break case catch class const continue debugger default
  delete do else enum eval export exports extends false finally for function globalThis if implements import in
  instanceof interface let module never new null number object Object package private Promise protected public
  require return static string super switch symbol this throw true try type typeof undefined unknown var void
  while with yield`.split(/\s+/);

/** Hands out names that differ from each other and from the language's own. */
export class Names {
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set([...RESERVED_WORDS, ...taken]);
  }

  /** The first of these that is free, or else the last with a number. */
  take(...wishes: [string, ...string[]]): string {
    const last = wishes.at(-1)!;
    let name = wishes.find((wish) => !this.#taken.has(wish));
    while (name === undefined || this.#taken.has(name)) {
      this.#counts.set(last, (this.#counts.get(last) ?? 1) + 1);
      name = `${last}${this.#counts.get(last)}`;
    }
    this.#taken.add(name);
    return name;
  }
}

/** Any text as an identifier: `db.max-size` gives `dbMaxSize`. */
export function toIdentifier(text: string, fallback: string): string {
  const [first = "", ...rest] = text.split(/[^\w$À-ÖØ-öø-ÿ]+/).filter(Boolean);
  const joined = first + rest.map((word) => word[0]!.toUpperCase() + word.slice(1)).join("");
  return /^\d|^$/.test(joined) ? fallback + joined : joined;
}
