export * from "./bindings.js";
export type { MethodInterceptor, MethodInvocation } from "./invocation.js";
