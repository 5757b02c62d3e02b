import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');

/** Left to itself, V8 lets a step's dead images lie until the next step has made its own. */
export const collectGarbage = runInNewContext('gc') as () => void;
