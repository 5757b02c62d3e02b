import { fork, planesOf } from '../../flow/testing/scene';
import { alphaGraphOf } from './alpha-graph';
import { beamSearch, chordMatch } from './beam-search';

const at = (x: number, y: number) => ({ x, y });

test('the chord match peaks for a sliver as long as the chord, and falls with turn and distance', () => {
  const chord = { from: at(0, 0), to: at(10, 0), tolerancePx: 4 };
  const matches = [at(5, 0), at(10, 0), at(15, 0), at(40, 0), at(0, 10), at(-40, 0)].map((end) =>
    chordMatch(at(0, 0), end, chord),
  );
  expect(matches).toEqual([1.5, 2, 1.5, 1, 1, 1]);
  expect(chordMatch(at(0, 2), at(10, 2), chord)).toBe(1.5);
});

test('the chord leads the search round a corner at a crossing', () => {
  const [a, b] = planesOf([fork()], { frameCount: 1 }).map(({ view }) => view);
  const lines = [
    [at(10, 50), at(90, 50)],
    [at(50, 10), at(50, 90)],
    [at(70, 50.5), at(80, 20)],
  ].map((ends, id) => ({
    id: String(id),
    origin: 'traced' as const,
    points: ends.map((end) => ({ ...end, radiusPx: 1, arrivalS: null })),
  }));
  const graph = alphaGraphOf(lines, a, b);
  const inner = [...graph.nodes].filter(
    ([spot]) => Math.abs(graph.spots[spot].y - 50) < 3 && graph.spots[spot].line === 0,
  );
  expect(inner.sort(([p], [q]) => p - q).map(([, { kind }]) => kind)).toEqual([
    'furcation',
    'crossing',
    'furcation',
    'furcation',
  ]);
  for (const to of [at(90, 50), at(50, 90), at(80, 20)]) {
    const [best] = beamSearch(graph, 0, { from: at(10, 50), to, tolerancePx: 20 }, 1).sort(
      (p, q) => q.match - q.cost - (p.match - p.cost),
    );
    expect(graph.spots[best.spots.at(-1)]).toMatchObject(to);
  }
});
