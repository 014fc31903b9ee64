// All that the library needs from its host, so that it compiles without DOM or Node types.
declare function queueMicrotask(task: () => void): void;
declare function setTimeout(task: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;
declare function setInterval(task: () => void, ms: number): unknown;
declare function clearInterval(timer: unknown): void;
declare const AbortController: new () => {
  signal: import('./support/abort.js').IAbortSignal;
  abort(): void;
};
declare const console: { warn(message: string): void };

// An engine that is older than ES2022 ignores the `cause`, so passing one is safe. TypeScript's own
// declaration of it cannot be used, because that one also brings in `Promise.any`.
interface ErrorConstructor {
  new (message: string, options: { cause: unknown }): Error;
}
interface SyntaxErrorConstructor {
  new (message: string, options: { cause: unknown }): SyntaxError;
}
interface TypeErrorConstructor {
  new (message: string, options: { cause: unknown }): TypeError;
}
