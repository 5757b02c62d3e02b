import { mmPerPixelAt } from '../../geometry';
import { DEFAULT_ARRIVAL } from '../../run';
import { createTracer } from '../../trace';
import { SURE } from '../../vessel';
import { distanceFrom, fork, INLET, planesOf, vessel } from '../flow/testing/scene';
import type { TimedPlane } from '../../calibrate/timed-plane';
import { reconstructStatic } from './reconstruct-static';

/** One filled frame from each direction, with its vessels detected. */
function stillsOf(trees: Parameters<typeof planesOf>[0], anglesDeg: number[]): TimedPlane[] {
  return planesOf(trees, { anglesDeg }).map((plane) => {
    const { frames, shifts } = plane.subtracted;
    const still = { frames: [frames[9]], shifts: [shifts[7]], timesS: null, fullestFrame: 0 };
    const subtracted = { ...plane.subtracted, ...still, hasBolus: false };
    const tracer = createTracer(subtracted, mmPerPixelAt(plane.view, [0, 0, 0]));
    return { ...plane, subtracted, lines: tracer.detect(DEFAULT_ARRIVAL) };
  });
}

const truth = fork();

test('three stills give the tree, rooted at its widest end and without times', async () => {
  const st = stillsOf([truth], [0, 50, 100]);
  const { tree } = await reconstructStatic(st);
  const shareNear = (from: typeof tree, to: typeof tree) =>
    from.nodes.filter(({ position }) => distanceFrom(to, position) < 1).length / from.nodes.length;
  expect(Math.min(shareNear(tree, truth), shareNear(truth, tree))).toBeGreaterThan(0.9);
  expect(distanceFrom({ nodes: [tree.nodes[0]] }, INLET)).toBeLessThan(4);
  expect(tree.nodes.every(({ arrivalS }) => arrivalS === null)).toBe(true);
});

test('two stills cannot say which of two like vessels is in front, so neither is sure', async () => {
  const pair = [-10, 10].map((mm) => vessel([mm, mm, -20], [[mm, mm, 20]], 1, 1));
  const { tree, warnings } = await reconstructStatic(stillsOf(pair, [0, 90]));
  expect(Math.max(...tree.nodes.map(({ confidence }) => confidence))).toBeLessThan(SURE);
  expect(warnings.join()).toMatch(/add a view from another direction/);
});
