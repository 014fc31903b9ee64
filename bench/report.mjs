import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs a script of this folder in a process of its own, and returns the JSON that it printed. */
export function runAlone(script, args, nodeFlags = []) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [...nodeFlags, path, ...args.map(String)]));
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function figure(value) {
  return value?.toLocaleString('en', { maximumSignificantDigits: 3 }) ?? '';
}

export function showRatio(ratio) {
  return ratio.toFixed(ratio < 0.1 ? 3 : ratio < 10 ? 2 : 1);
}

/** The median of the ratios, followed by the lowest and the highest. */
export function withRange(ratios) {
  if (ratios.length === 0) return '';
  const [lowest, highest] = [Math.min(...ratios), Math.max(...ratios)].map(showRatio);
  return `${showRatio(median(ratios))} (${lowest}–${highest})`;
}

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}
