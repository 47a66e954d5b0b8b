export interface Scenario {
  /** As given to `--only`. */
  readonly name: string;
  readonly title: string;
  /** Of a sample. Less is always better. */
  readonly unit: "ms" | "ns" | "B" | "kB";
  readonly target?: Target;
  /** Unless `--samples` says otherwise. A figure in bytes does not vary, and is taken once. */
  readonly samples: number;
  /** The first is the baseline, and runs whatever `--contenders` says. */
  readonly entrants: readonly Entrant[];
}

/** The most that Prewire may take: a ratio to the baseline, or a figure in the scenario's unit. */
export type Target = ({ readonly ratio: number } | { readonly figure: number }) & {
  /** Prewire must also take less than every peer but the baseline. */
  readonly isLeast?: boolean;
};

/** One row of a scenario's table. */
export interface Entrant {
  /** As given to `--contenders`. */
  readonly name: string;
  readonly label: string;
  /** Whether the target applies to this row. */
  readonly isPrewire?: boolean;
  /** Replaces the scenario's target for this row. */
  readonly target?: Target;
  /** Builds what is measured, throws if it misbehaves, and returns the function that takes one sample. */
  prepare(): Promise<() => number>;
}
