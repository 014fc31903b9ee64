// A commit updates the combines that depend on it in one pass, lowest rank first. So each is
// updated once, after all of its inputs.

export interface Dependant {
  /** Above the rank of each of its inputs. */
  readonly rank: number;
  update(): void;
}

/** By rank. Only those from `lowest` to `highest` can have any. */
const due: Dependant[][] = [];
let lowest = Infinity;
let highest = -1;
let isRunning = false;
let number = 1;

/** The number of the pass that is running, or else of the next one. */
export function currentPass(): number {
  return number;
}

export function schedule(dependant: Dependant): void {
  const { rank } = dependant;
  while (due.length <= rank) due.push([]);
  due[rank].push(dependant);
  if (rank < lowest) lowest = rank;
  if (rank > highest) highest = rank;
}

/** Does nothing inside a pass, which will reach what has been scheduled. */
export function runPass(): void {
  if (isRunning) return;
  isRunning = true;
  try {
    for (let dependant = takeLowest(); dependant; dependant = takeLowest()) dependant.update();
  } finally {
    isRunning = false;
    number++;
  }
}

function takeLowest(): Dependant | undefined {
  for (; lowest <= highest; lowest++) {
    if (due[lowest].length > 0) return due[lowest].pop();
  }
  lowest = Infinity;
  highest = -1;
  return undefined;
}
