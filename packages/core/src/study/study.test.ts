import { stumpAlone } from '../analysis/stroke';
import { createView, distance, mmPerPixelAt, NO_MOTION, project, shiftBy } from '../geometry';
import { floatImage } from '../image';
import { createPhantom } from '../phantom';
import { movedVessels } from '../vessel';
import { placeInjections } from './align';
import type { Injected } from './injected';
import { joinInjections } from './joint';

const phantom = (options = {}) => createPhantom('carotid', { size: 16, ...options });
const injected = ({ tree }, side = 'left') =>
  ({
    model: { tree, regions: [], planes: [] },
    injection: { artery: 'carotid', side },
    isUnscaled: false,
    planes: [],
  }) as unknown as Injected;

test('a vessel that two injections fill is drawn once, as cross-filling', () => {
  const [whole, part] = [phantom(), phantom({ occluded: 'M1' })].map((one) => injected(one));
  const moved = {
    ...part,
    model: { ...part.model, ...movedVessels(shiftBy([9, -4, 6]), part.model) },
  };
  const [, place] = placeInjections([whole, moved]);
  const { tree, filledBy } = joinInjections([
    { injected: whole, motion: NO_MOTION },
    { injected: moved, motion: place.motion },
  ]);
  expect(tree.nodes.length / whole.model.tree.nodes.length).toBeCloseTo(1, 1);
  const crossing = filledBy.filter(({ length }) => length === 2).length;
  expect(crossing / part.model.tree.nodes.length).toBeCloseTo(1, 1);
});

test('without bone or shared vessels, an injection gets no place', () => {
  const places = placeInjections([
    injected(phantom()),
    injected(phantom({ side: 'right' }), 'right'),
  ]);
  expect(places[1]).toBeNull();
});

test('an artery that is all that fills is a stump, and one with branches is not', () => {
  const size = { rows: 200, columns: 200 };
  function planesWith(nodes) {
    return phantom({ size: 200 }).runs.map(({ geometry }) => {
      const [view, peak] = [createView(geometry, size), floatImage(size)];
      for (const { position, radiusMm } of nodes) {
        const { x, y } = project(view, position);
        const reach = radiusMm / mmPerPixelAt(view, position) + 0.3;
        for (let row = Math.ceil(y - reach); row <= y + reach; row++)
          peak.values.fill(radiusMm, row * 200 + Math.ceil(x - reach), row * 200 + x + reach + 1);
      }
      return { view, peak: { ...peak, factor: 1 } };
    });
  }
  const { nodes } = phantom().tree;
  const stump = planesWith(nodes.slice(0, 35));
  const missMm = () => distance(stumpAlone(stump).nodes[1].position, nodes[34].position);
  expect(missMm()).toBeLessThan(4);
  // A bend that is seen end on is far denser than the rest.
  const { view, peak } = stump[0];
  const { x, y } = project(view, nodes[17].position);
  peak.values[Math.round(y) * 200 + Math.round(x)] *= 4;
  expect(missMm()).toBeLessThan(4);
  expect(stumpAlone(planesWith(nodes))).toBeNull();
});
