/** The position at which the track starts, in seconds. */
export const START = 75;

export async function fetchText(path, signal) {
  const response = await fetch(process.env.NEXT_PUBLIC_DATA_URL + path, { signal });
  if (!response.ok) throw new Error(`${path} answered with status ${response.status}.`);
  return response.text();
}
