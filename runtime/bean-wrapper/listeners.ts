/** A change that a `BeanWrapper` is about to make, or has made. */
export interface PropertyChangeEvent<T = unknown> {
  readonly source: T;
  /** The whole path, without needless quotes. */
  readonly propertyName: string;
  readonly oldValue: unknown;
  /** After conversion. */
  readonly newValue: unknown;
}

/** Hears of a change after it is made. */
export type PropertyChangeListener<T = unknown> = (event: PropertyChangeEvent<T>) => void;

/** Hears of a change before it is made, and refuses it by throwing or by returning `false`. */
export type VetoableChangeListener<T = unknown> = (event: PropertyChangeEvent<T>) => boolean | void;
