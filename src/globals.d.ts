// Declares the globals that the library needs from the JavaScript runtime, so that the source
// compiles without the type definitions of the DOM or of Node.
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

// These declarations allow `new Error(message, { cause })`. Passing a `cause` is safe, because an
// engine older than ES2022 ignores the second argument. We cannot use TypeScript's own declaration
// of `cause`, because that would also declare `Promise.any`, which older engines lack.
interface ErrorConstructor {
  new (message: string, options: { cause: unknown }): Error;
}
interface SyntaxErrorConstructor {
  new (message: string, options: { cause: unknown }): SyntaxError;
}
interface TypeErrorConstructor {
  new (message: string, options: { cause: unknown }): TypeError;
}
