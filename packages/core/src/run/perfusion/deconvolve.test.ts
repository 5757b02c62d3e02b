import { deconvolver } from './deconvolve';

const timesS = Array.from({ length: 48 }, (_, frame) => frame / 4);
const bolus = (lastsS: number) => (timeS: number) => {
  const age = Math.max(0, timeS - 0.5) / lastsS;
  return (age * Math.exp(1 - age)) ** 3;
};

/** A well-mixed pool of flow 2, that the blood takes 1.2 s to reach and 3 s to pass. */
function tissue(input: (timeS: number) => number, leak = 0): Float32Array {
  return Float32Array.from(timesS, (timeS) => {
    let sum = leak * input(timeS - 0.3);
    for (let ageS = 0.005; ageS < 15; ageS += 0.01)
      sum += 2 * 0.01 * input(timeS - 1.2 - ageS) * Math.exp(-ageS / 3);
    return sum;
  });
}

test.each([
  ['a short injection', 0.9, 0],
  ['one twice as long', 1.8, 0],
  ['an artery nearby', 0.9, 1.5],
])('flow, transit time and Tmax are right with %s', (_, lastsS, leak) => {
  const input = bolus(lastsS);
  const nearby = Float32Array.from(timesS, (timeS) => input(timeS - 0.3));
  const found = deconvolver({ timesS, values: timesS.map(input) })(tissue(input, leak), nearby);
  expect(Math.abs(found.flow / 2 - 1)).toBeLessThan(0.1);
  expect(Math.abs(found.transitS / 3 - 1)).toBeLessThan(0.1);
  expect(Math.abs(found.tmaxS - 1.2)).toBeLessThan(0.125);
});
