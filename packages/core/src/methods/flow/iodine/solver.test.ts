import { worstShare } from '../../../kernels/testing/compare';
import { fork, planesOf } from '../testing/scene';
import { poseProblem } from './pose-problem';
import type { Problem } from './problem';
import { Solver } from './solver';
import { pixelSpectra } from './spectra';
import { Crossings } from './testing/crossings';
import { VesselPrior } from './testing/prior';
import { renewVoxels } from './testing/renew';
import { seedVoxels } from './testing/seed';
import { pixelSpectra as plainSpectra } from './testing/spectra';
import { ViewFit } from './testing/view-fit';

let posed: Problem;
beforeAll(async () => {
  const [a, b] = planesOf([fork()]);
  posed = await poseProblem([a, b], {});
});

/** Rounding may drop a faint voxel in one and keep it in the other, so the iodine is compared as a whole. */
function differingShare(found, oracle): number {
  const left = new Map<number, number[]>();
  const keyOf = ({ pixels }, at) => pixels[0][at] * 1e6 + pixels[1][at];
  for (const [voxels, sign] of [
    [oracle, 1],
    [found, -1],
  ]) {
    voxels.iodine.forEach((iodine, at) => {
      const [amount, moment] = left.get(keyOf(voxels, at)) ?? [0, 0];
      left.set(keyOf(voxels, at), [
        amount + sign * iodine,
        moment + sign * iodine * voxels.arrival[at],
      ]);
    });
  }
  const differing = [...left.values()].reduce(
    (sum, [amount, moment]) => sum + Math.abs(amount) + Math.abs(moment),
    0,
  );
  return (
    differing /
    oracle.iodine.reduce((sum, iodine, at) => sum + iodine * (1 + oracle.arrival[at]), 0)
  );
}

test('spectra agree with their plain version', () => {
  const [projection] = posed.projections;
  expect(worstShare(pixelSpectra(projection).values, plainSpectra(projection).values)).toBeLessThan(
    0.01,
  );
});

test.each([
  ['one clock', 0.5],
  ['clocks that disagree', 2],
])('each step of the solver agrees with its plain version, with %s', (_, arrivalScatter) => {
  const [fast, plain] = [0, 1].map((): Problem => {
    const [a, b] = posed.projections.map((one) => ({
      ...one,
      layerCurves: one.layerCurves.slice(),
    }));
    return { ...posed, projections: [a, b], agreement: { ...posed.agreement, arrivalScatter } };
  });
  const solver = new Solver(fast);
  const crossings = new Crossings(plain);
  const fits = [0, 1].map((view) => new ViewFit(plain, view));
  let voxels = seedVoxels(plain, crossings);
  const expectAlike = (share: number) =>
    expect(differingShare(solver.voxels(), voxels)).toBeLessThan(share);
  const fitBoth = () =>
    fits.forEach((fit, view) => {
      fit.fitTo(voxels);
      solver.fitView(view);
    });
  expect(voxels.count).toBeGreaterThan(1000);
  expectAlike(1e-5);
  fitBoth();
  expectAlike(1e-4);

  for (const [progress, force] of [
    [0, 0.4],
    [1, 1.5],
  ]) {
    voxels = renewVoxels(plain, crossings, voxels);
    solver.renew();
    const prior = new VesselPrior(plain, crossings, voxels, progress);
    for (const given of [force, 0]) {
      prior.apply();
      solver.favourVessels(given);
      expectAlike(2e-3);
      fitBoth();
    }
    fits[0].refitCurves(voxels);
    solver.refitCurves(0);
    expect(
      worstShare(fast.projections[0].layerCurves, plain.projections[0].layerCurves),
    ).toBeLessThan(1e-3);
  }
  expectAlike(2e-3);
});
