import { defineGetter } from "../core/container.js";
import type { Frame } from "./frame.js";

export const FRAME = Symbol();

/** A scope's `beans`. */
export type View = Record<string, unknown> & { [FRAME]: Frame };

export type ViewClass = new (frame: Frame) => View;

/** The class of a context's views. A name without a getter of its own is read from `beans`, within the scope. */
export function viewClass(beans: Record<string, unknown>): ViewClass {
  class ScopeBeans {
    declare [FRAME]: Frame;
    constructor(frame: Frame) {
      this[FRAME] = frame;
    }
  }
  const { prototype } = ScopeBeans;
  // With this the constructor's assignment never reaches the proxy.
  Object.defineProperty(prototype, FRAME, { writable: true });
  Reflect.deleteProperty(prototype, "constructor");
  const others = new Proxy(Object.create(null) as object, {
    has: (_, name) => name in beans,
    get(_, name: string, view: View) {
      if (!(name in beans)) return undefined;
      defineGetter(prototype, name, function (this: View) {
        return this[FRAME].enter(() => beans[name]);
      });
      return view[name];
    },
  });
  Object.setPrototypeOf(prototype, others);
  return ScopeBeans as ViewClass;
}
