// The build and start-up both word their errors here, so that they say the same.

export const missingText = (wanted: string): string => `No bean provides ${wanted}.`;

export const ambiguousText = (wanted: string, count: number, rivals: string, arePrimary = false): string =>
  `${count} ${arePrimary ? "primary " : ""}beans provide ${wanted}: ${rivals}.`;

export const duplicateText = (name: string, first: string, second: string): string =>
  `The name ${JSON.stringify(name)} belongs to both ${second} and ${first}.`;

export const cycleText = (name: string): string =>
  `Bean ${JSON.stringify(name)} is in a cycle: it cannot be made until it has been made.`;
