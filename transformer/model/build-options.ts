/** What a host may tell the analyser, beside the program. */
export interface BuildOptions {
  /** Proves the graph for exactly these profiles. The wiring of such a build is not for writing. */
  readonly assumedProfiles?: readonly string[];
  /** Hears of each profile that a condition asks about. */
  readonly noteProfile?: (name: string) => void;
}
