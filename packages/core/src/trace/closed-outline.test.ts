import { closedOutline } from './closed-outline';

const arc = (turns: number) =>
  Array.from({ length: 60 }, (_, at) => {
    const angle = (2 * Math.PI * turns * at) / 60;
    return { x: 50 + 20 * Math.cos(angle), y: 30 + 20 * Math.sin(angle) };
  });

test.each([1, -1, 0.93])('a stroke of %f turns has its circle’s middle and area', (turns) => {
  const { centre, radiusPx } = closedOutline(arc(turns));
  expect([centre.x, centre.y, radiusPx].map(Math.round)).toEqual([50, 30, 20]);
});

test('a click, a line, half a turn, and a way there and back go round nothing', () => {
  const line = [0, 10, 20].map((x) => ({ x, y: 0 }));
  const strokes = [line.slice(0, 1), line, arc(0.5), [...line, ...line.toReversed()]];
  expect(strokes.map(closedOutline)).toEqual([null, null, null, null]);
});
