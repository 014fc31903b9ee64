import { useRuntimeConfig } from '#imports';

/** Call this during setup. A task runs later, when Nuxt no longer knows the current request. */
export function useFetchText() {
  const { dataUrl } = useRuntimeConfig().public;
  return async (path, signal) => {
    const response = await fetch(dataUrl + path, { signal });
    if (!response.ok) throw new Error(`${path} answered with status ${response.status}.`);
    return response.text();
  };
}
