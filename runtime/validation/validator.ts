import { keyText, ValidationRun, violationOf, type Finding, type RunSettings } from "./run.js";
import type { StandardProps, StandardResult } from "./standard-schema.js";
import type { BeanValidator, ValidationGroup, ValidationOptions, Violation } from "./types.js";

type Check = (value: unknown, run: ValidationRun) => void;

interface Settings extends RunSettings {
  /** A constraint whose validator is declared to answer with a promise. */
  readonly asyncConstraint?: string;
}

/** Each level takes a few stack frames. */
const DEPTH_CEILING = 1000;

const needsAsync = (code: string): Error =>
  new TypeError(
    `@${code} is asynchronous, so this type cannot be validated synchronously. Use validateAsync or bindAsync.`,
  );

/** A `BeanValidator` around a generated check. */
export class CompiledValidator<T> implements BeanValidator<T> {
  readonly "~standard": StandardProps<T> = {
    version: 1,
    vendor: "prewire",
    validate: (value) => {
      const run = this.run(value, []);
      return run.found.some(({ pending }) => pending)
        ? run.settled().then((found) => standardResult<T>(value, found))
        : standardResult<T>(value, run.found);
    },
  };

  constructor(
    private readonly check: Check,
    private readonly settings: Settings = {},
  ) {}

  validate(value: unknown, ...groups: ValidationGroup[]): Violation[] {
    if (this.settings.asyncConstraint !== undefined) throw needsAsync(this.settings.asyncConstraint);
    const { found } = this.run(value, groups);
    if (found.length === 0) return found as never[];
    const waiting = found.find(({ pending }) => pending);
    if (waiting) throw needsAsync(waiting.rule.code);
    return found.map(violationOf);
  }

  async validateAsync(value: unknown, ...groups: ValidationGroup[]): Promise<Violation[]> {
    const run = this.run(value, groups);
    return run.found.length === 0 ? [] : (await run.settled()).map(violationOf);
  }

  withOptions(options: ValidationOptions): BeanValidator<T> {
    const { maxDepth = 1 } = options;
    if (!Number.isInteger(maxDepth) || maxDepth < 1 || maxDepth > DEPTH_CEILING)
      throw new RangeError(`maxDepth must be a whole number from 1 to ${DEPTH_CEILING}, but is ${maxDepth}.`);
    return new CompiledValidator(this.check, { ...this.settings, ...options });
  }

  private run(value: unknown, groups: readonly ValidationGroup[]): ValidationRun {
    const run = new ValidationRun(this.settings, groups);
    this.check(value, run);
    return run;
  }
}

function standardResult<T>(value: unknown, found: readonly Finding[]): StandardResult<T> {
  if (found.length === 0) return { value: value as T };
  const issues = found.map((finding) => ({
    message: violationOf(finding).message,
    path: finding.trail
      .map((segment) => (typeof segment === "object" ? keyText(segment.key) : segment))
      .reverse(),
  }));
  return { issues };
}
