import { isMainThread } from "node:worker_threads";

export const add = (left, right) => ({ sum: left + right, isMainThread });

export function spin() {
  for (;;);
}
