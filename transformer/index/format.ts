import type { QualifierValue } from "../model/bean.js";
import type { StoredClass } from "../model/library-index.js";

export { FORMAT_VERSION } from "../model/library-index.js";

/** prewire.index.json. Its fields are described in schema.ts; any object may hold further ones. */
export interface Index {
  readonly formatVersion: number;
  readonly components: readonly IndexComponent[];
  readonly applications: readonly IndexApplication[];
  /** Only in a library's index. */
  readonly classes?: readonly StoredClass[];
}

export interface IndexComponent {
  readonly name: string;
  readonly file: string;
  readonly export?: string;
  readonly stereotypes: readonly string[];
  readonly types: readonly string[];
}

export interface IndexApplication {
  readonly root: string;
  readonly file: string;
  readonly wiring: string;
  readonly beans: readonly IndexBean[];
  readonly edges: readonly IndexEdge[];
  readonly points?: readonly IndexPoint[];
  readonly matches?: readonly IndexMatch[];
  /** The file of the parent's root. */
  readonly parent?: string;
  readonly settings?: readonly IndexSetting[];
  readonly listeners?: readonly IndexListener[];
  readonly scheduled?: readonly IndexSchedule[];
  readonly jobs?: readonly IndexJob[];
  readonly routes?: readonly IndexRoute[];
}

/** One schedule of a `@Scheduled` method, as written but without the defaults of placeholders. */
export interface IndexSchedule {
  readonly bean: string;
  readonly method: string;
  readonly cron?: string;
  readonly zone?: string;
  readonly fixedRate?: number | string;
  readonly fixedDelay?: number | string;
  readonly initialDelay?: number | string;
  readonly concurrent?: boolean;
  readonly clustered?: boolean;
}

/** A durable job. A `JobDetail` bean has only `bean`. */
export interface IndexJob {
  readonly bean: string;
  readonly name?: string;
  readonly group?: string;
  readonly method?: string;
  readonly description?: string;
  readonly concurrent?: boolean;
  readonly triggers?: readonly Readonly<Record<string, unknown>>[];
}

export interface IndexRoute {
  readonly method: string;
  readonly path: string;
  readonly bean: string;
  readonly handler: string;
}

export interface IndexBean {
  readonly name: string;
  /** Tells apart the beans of one name, which conditions keep from existing together. */
  readonly variant?: string;
  readonly aliases?: readonly string[];
  readonly type: string;
  readonly supertypes?: readonly string[];
  readonly scope: string;
  /** `class`, `method`, `provided` or `feature`. */
  readonly kind: string;
  readonly file: string;
  readonly package?: string;
  readonly class?: string;
  readonly member?: string;
  readonly stereotypes?: readonly string[];
  readonly condition?: string;
  readonly inherited?: boolean;
  /** How many contexts up an inherited bean lives, where that is more than one. */
  readonly distance?: number;
  readonly lazy?: boolean;
  readonly async?: boolean;
  readonly primary?: boolean;
  readonly autowireCandidate?: boolean;
  readonly order?: number;
  readonly qualifiers?: readonly QualifierValue[];
}

/** What names an injection point. */
export interface PointRef {
  readonly from: string;
  readonly fromVariant?: string;
  readonly via: string;
  readonly point: string;
  /** From 2 up, among a bean's points with one `via` and name. */
  readonly nth?: number;
}

export interface IndexEdge extends PointRef {
  readonly to: string;
  readonly toVariant?: string;
  readonly collection?: string;
  readonly deferred?: boolean;
  /** Where start-up decides: the lowest rank with an active bean wins. */
  readonly rank?: number;
}

/** What a point asks for. One that names its bean outright has edges alone. */
export interface IndexPoint extends PointRef {
  readonly type?: string;
  /** Where it gathers beans: the type of each. */
  readonly element?: string;
  readonly qualifiers?: readonly QualifierValue[];
  readonly optional?: boolean;
  readonly provider?: boolean;
  /** An optional primitive takes only a bean that has the point's name. */
  readonly byName?: boolean;
  /** What it receives in place of a bean, such as `setting`. */
  readonly supplied?: string;
  readonly keys?: readonly string[];
}

/** The beans that fit a type without having that very type. */
export interface IndexMatch {
  readonly type: string;
  readonly beans?: readonly string[];
  readonly loose?: readonly string[];
}

export interface IndexSetting {
  readonly key: string;
  readonly type: string;
  readonly required: boolean;
  readonly neededBy: readonly string[];
}

export interface IndexListener {
  readonly bean: string;
  readonly method: string;
  readonly events: readonly string[];
}

/** Unique among an application's beans. */
export const beanKey = (name: string, variant: string | undefined): string =>
  variant === undefined ? name : `${name} [${variant}]`;

/** Unique among an application's points. */
export const pointKey = ({ from, fromVariant, via, point, nth }: PointRef): string =>
  `${beanKey(from, fromVariant)}\0${via}\0${point}\0${nth ?? 1}`;
