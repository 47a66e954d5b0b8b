/** What a host may tell the analyser, beside the program. */
export interface BuildOptions {
  /** Proves the graph for exactly these profiles. The wiring of such a build is not for writing. */
  readonly assumedProfiles?: readonly string[];
  /** Hears of each profile that a condition asks about. */
  readonly noteProfile?: (name: string) => void;
}

/** Told of each stage of a build, and within a long stage of how many items are done. */
export type Progress = (stage: string, done?: number, total?: number) => void;
