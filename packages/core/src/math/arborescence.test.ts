import fc from 'fast-check';
import { cheapestForest, type Edge } from './arborescence';

const COUNT = 5;

const costOf = (forest: Edge[]): number => forest.reduce((sum, { cost }) => sum + cost, 0);

function isForest(into: Edge[]): boolean {
  return into.every((_, start) => {
    let at = start;
    for (let step = 0; step < COUNT && at >= 0; step++) at = into[at].from;
    return at < 0;
  });
}

function everyChoice(edges: Edge[], to = 0): Edge[][] {
  if (to === COUNT) return [[]];
  const rests = everyChoice(edges, to + 1);
  return edges
    .filter((edge) => edge.to === to)
    .flatMap((edge) => rests.map((rest) => [edge, ...rest]));
}

test('no forest is cheaper', () => {
  const vertex = fc.nat(COUNT - 1);
  const links = fc.array(fc.record({ from: vertex, to: vertex, cost: fc.nat(20) }), {
    minLength: 6,
    maxLength: 16,
  });
  fc.assert(
    fc.property(links, (offered) => {
      const roots = Array.from({ length: COUNT }, (_, to) => ({ from: -1, to, cost: 18 + to }));
      const edges = [...roots, ...offered.filter(({ from, to }) => from !== to)];
      const forest = cheapestForest(COUNT, edges);
      expect(isForest(forest)).toBe(true);
      expect(costOf(forest)).toBe(Math.min(...everyChoice(edges).filter(isForest).map(costOf)));
    }),
    { seed: 1, numRuns: 200 },
  );
});
