// React Native's console sends its lines to this hook, which must exist before the polyfills run.
globalThis.nativeLoggingHook = (line) => globalThis.print(line);
