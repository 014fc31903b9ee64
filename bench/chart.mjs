// Draws the chart that opens the performance page: one bar for each workload and kind of peer.
import { showRatio } from './report.mjs';

const WIDTH = 860;
const [LEFT, RIGHT, TOP] = [330, 800, 96];
const [BAR, GAP] = [13, 9];
/** A ratio beyond this factor, in either direction, is drawn as a full bar with its true number. */
const WIDEST = 10;
const COLOURS = ['#1f6fb5', '#d9822b', '#5b9a4b'];

/** The scale is logarithmic, so that "twice as fast" and "twice as slow" are equally long. */
function xOf(ratio) {
  const share = Math.max(-1, Math.min(1, Math.log(ratio) / Math.log(WIDEST)));
  return Math.round((LEFT + RIGHT + share * (RIGHT - LEFT)) / 2);
}

const text = (x, y, words, anchor = 'start') =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;

const rect = (x, y, width, height, fill) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;

function drawBar(y, ratio, colour) {
  const [from, to] = [xOf(1), xOf(ratio)];
  const number = showRatio(ratio);
  return [
    rect(Math.min(from, to), y, Math.max(1, Math.abs(to - from)), BAR - 2, colour),
    ratio < 1 ? text(to - 5, y + 10, number, 'end') : text(to + 5, y + 10, number),
  ];
}

/**
 * @param peers The name of each kind of peer, for the legend.
 * @param rows Each has a `title`, and `ratios` in the order of `peers`, `undefined` where none applies.
 */
export function drawChart({ caption, peers, rows }) {
  const shapes = [];
  let y = TOP;
  for (const { title, ratios } of rows) {
    const bars = [...ratios.entries()].filter(([, ratio]) => ratio !== undefined);
    shapes.push(text(LEFT - 50, y + (bars.length * BAR) / 2 + 3, title, 'end'));
    for (const [peer, ratio] of bars) {
      shapes.push(...drawBar(y, ratio, COLOURS[peer]));
      y += BAR;
    }
    y += GAP;
  }
  const legend = peers.flatMap((name, peer) => [
    rect(20 + peer * 290, 40, 11, 11, COLOURS[peer]),
    text(36 + peer * 290, 50, name),
  ]);
  const height = y + 10;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" ` +
      'font-family="sans-serif" font-size="12" fill="#222">',
    rect(0, 0, WIDTH, height, '#fff'),
    `<g font-weight="bold">${text(20, 24, caption)}</g>`,
    ...legend,
    text(xOf(1) - 8, TOP - 14, '← retained-events is faster', 'end'),
    text(xOf(1) + 8, TOP - 14, 'retained-events is slower →'),
    ...shapes,
    rect(xOf(1), TOP - 26, 1, y - TOP + 22, '#222'),
    '</svg>\n',
  ].join('\n');
}
