import type { DataType } from "../../model/data-type.js";
import type { Place } from "../../model/problem.js";

export type Path = readonly string[];

/** Functions and mappers exist only at run time, so a rule holds their positions among the chain's values. */
export interface FieldRule {
  readonly sources: readonly Path[];
  readonly target: Path;
  readonly place: Place;
  readonly converter?: number | undefined;
  readonly condition?: number | undefined;
  /** The converter takes one argument for each source. */
  readonly isCombined?: boolean;
  /** The converter returns several values, and this is the target's. */
  readonly part?: number | undefined;
}

export interface PairRule {
  readonly kind: "converter" | "mapper";
  readonly source: DataType;
  readonly target: DataType;
  readonly value: number;
}

export interface FieldRules {
  readonly fields: readonly FieldRule[];
  readonly excluded: readonly Path[];
  readonly isAutomatic: boolean;
}

/** A `MapperBuilder` chain, as the build read it. */
export interface Chain extends FieldRules {
  readonly source: DataType;
  readonly target: DataType;
  readonly place: Place;
  readonly pairs: readonly PairRule[];
  readonly maxDepth: number | undefined;
}

export const NO_RULES: FieldRules = { fields: [], excluded: [], isAutomatic: true };

export const placeKey = ({ file, start }: Place): string => `${file}:${start}`;
