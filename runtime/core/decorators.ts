import { decoratorFactory, marker } from "./decorator.js";
import type { AnyClass, DecoratorFactory, Marker, Meaning } from "./decorator.js";

/** Options of `@Component` and the other stereotypes. */
export interface ComponentOptions {
  /** The bean's name. In a list, the first is the name and the rest are aliases. */
  readonly name?: string | readonly string[];
  /** More names for the same bean. */
  readonly aliases?: readonly string[];
  /** With `false`, the bean is injected only where it is asked for by name. */
  readonly autowireCandidate?: boolean;
  /** A method to call once the bean is injected. `false` or `""` switches the root's default off. */
  readonly initMethod?: string | false;
  /** A method to call when the bean is destroyed. `false` or `""` switches the default and the inferred one off. */
  readonly destroyMethod?: string | false;
}

/** Options of `@Bean`. */
export interface BeanOptions extends ComponentOptions {}

/** Options of `@Application`. */
export interface ApplicationOptions {
  /** Another root, whose context this one is given and whose beans it may use. */
  readonly parent?: AnyClass;
  /** Scopes of your own, the longest-lived first. Unless listed, `"session"` comes before them and `"request"` after. */
  readonly scopes?: readonly string[];
  /** Makes every singleton lazy, except those with `@Lazy(false)`. */
  readonly defaultLazyInit?: boolean;
  /** The `initMethod` of every bean that has a method of this name and names no other. */
  readonly defaultInitMethod?: string;
  /** The `destroyMethod` of every bean that has a method of this name and names no other. */
  readonly defaultDestroyMethod?: string;
  /** The name of the root's own bean. */
  readonly name?: string;
  /**
   * Default bean names: `"camelCase"` gives `orderService`, `"className"` gives `OrderService`, and
   * `"qualified"` gives `src/orders#OrderService`.
   */
  readonly naming?: "camelCase" | "className" | "qualified";
}

/** Selects components by stereotype, by a class they extend or implement, or by their file's path. */
export type ScanFilter =
  | { readonly stereotype: Meaning }
  | { readonly assignableTo: AnyClass | string }
  | { readonly pattern: string | RegExp };

/** Options of `@ComponentScan`. */
export interface ComponentScanOptions {
  /** More folders to scan, relative to the file that holds the decorator. */
  readonly folders?: readonly string[];
  /** Libraries whose components to take, by package name. Each must ship its `prewire.index.json`. */
  readonly packages?: readonly string[];
  /** Keeps only the components that match one of these. */
  readonly includeFilters?: readonly ScanFilter[];
  /** Drops the components that match one of these. */
  readonly excludeFilters?: readonly ScanFilter[];
}

/** What `@Component` and its kin take: a name, names, or options. */
export type ComponentParams = [nameOrOptions?: string | readonly string[] | ComponentOptions];

/** Makes a class a bean. */
export const Component: Marker<"Component", ComponentParams> = marker;
/** A `@Component` that holds business logic. */
export const Service: Marker<"Service", ComponentParams> = marker;
/** A `@Component` that reads and writes stored data. */
export const Repository: Marker<"Repository", ComponentParams> = marker;
/** A `@Component` that takes requests. */
export const Controller: Marker<"Controller", ComponentParams> = marker;
/** A `@Component` whose `@Bean` methods return the shared bean when they are called. */
export const Configuration: Marker<"Configuration", ComponentParams> = marker;
/** A root: a `@Configuration` that scans its folder and gets a wiring module beside its file. */
export const Application: Marker<"Application", [nameOrOptions?: string | ApplicationOptions]> = marker;

/** Adds folders to the scan, and narrows it with filters. */
export const ComponentScan: Marker<
  "ComponentScan",
  [foldersOrOptions?: string | readonly string[] | ComponentScanOptions]
> = marker;
/** Adds classes as beans, wherever they are and whether or not they are decorated. */
export const Import: DecoratorFactory<"Import", (AnyClass | readonly AnyClass[])[]> = decoratorFactory;
/** Makes a method's result a bean. The method's parameters are injected. */
export const Bean: Marker<"Bean", [nameOrOptions?: string | readonly string[] | BeanOptions]> = marker;
/** On a root's field: a bean that is made outside and passed to `createContext({ provided })`. */
export const Provided: Marker<"Provided", [name?: string]> = marker;

/** Injects a field, a setter or a method's parameters. Constructors need no decorator. */
export const Autowired: Marker<"Autowired", [options?: { readonly required?: boolean }]> = marker;
/** Injects a field or setter, and makes a missing bean a compile error even if the type is optional. */
export const Required: Marker<"Required"> = marker;
/** On a bean, a label to select it by. On an injected member, the name, alias or label to select. */
export const Qualifier: Marker<"Qualifier", [value?: string]> = marker;
/** Prefers this bean where several have the type that is asked for. */
export const Primary: Marker<"Primary"> = marker;
/** The bean's place in injected collections; lower comes first. */
export const Order: Marker<"Order", [position?: number]> = marker;
/** Names beans that must be ready before this one is made. */
export const DependsOn: DecoratorFactory<"DependsOn", (string | readonly string[])[]> = decoratorFactory;
/** Builds a singleton when it is first needed. On a configuration, it covers the `@Bean` methods too. */
export const Lazy: Marker<"Lazy", [lazy?: boolean]> = marker;

/** JSR-330's `@Autowired`. */
export const Inject: Marker<"Inject"> = marker;
/** JSR-330: `@Component` on a class, `@Qualifier` on a member. */
export const Named: Marker<"Named", [name?: string]> = marker;
/** JSR-330: a component of which a context has one. */
export const Singleton: Marker<"Singleton"> = marker;
