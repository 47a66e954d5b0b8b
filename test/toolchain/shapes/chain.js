export const DEPTH = 5000;

export const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/**
 * The sources of a chain in which Link0 needs Link1, and so on to the last, which needs nothing.
 * Each link notes its number in `log` as it is made. `isHeadFirst` declares dependents before dependencies.
 */
export function chain({ isHeadFirst = true, decorators = "", members = () => "" }) {
  const links = upTo(DEPTH).map((index) => {
    const parameter = index + 1 < DEPTH ? `readonly next: Link${index + 1}` : "";
    return `@Component ${decorators} export class Link${index} {
      constructor(${parameter}) { log.made.push(${index}); }
      ${members(index)}
    }`;
  });
  return `export const log = { made: [] as number[], started: [] as number[], stopped: [] as number[] };
    ${(isHeadFirst ? links : links.reverse()).join("\n")}`;
}

export const HEAD_FIRST = upTo(DEPTH);
export const TAIL_FIRST = upTo(DEPTH).reverse();

export function lengthFrom(head) {
  let length = 0;
  for (let link = head; link; link = link.next) length++;
  return length;
}
