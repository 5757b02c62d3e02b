import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const FLAGS = [
  '--expose-gc',
  // A job is too short to earn back V8's usual compiling, which takes a third of its processor time.
  '--max-inlined-bytecode-size-cumulative=300',
  '--no-turbo-loop-peeling',
  '--no-turbo-inline-array-builtins',
  // The other cores are at work too.
  '--no-parallel-scavenge',
];
for (const flag of FLAGS) setFlagsFromString(flag);

/** Left to itself, V8 lets a step's dead images lie until the next step has made its own. */
export const collectGarbage = runInNewContext('gc') as () => void;

/** Less is not worth the time that a collection takes. */
const LEAST_GROWTH_BYTES = 24e6;
let heldBytes = 0;

export function collectIfGrown(): void {
  heldBytes = Math.min(heldBytes, process.memoryUsage.rss());
  if (process.memoryUsage.rss() < heldBytes + LEAST_GROWTH_BYTES) return;
  collectGarbage();
  heldBytes = process.memoryUsage.rss();
}
