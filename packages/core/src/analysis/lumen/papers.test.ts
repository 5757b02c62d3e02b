import { aneurysmAreaErrors, bifurcationErrors } from './testing/papers';

test("the first paper's aneurysm is measured through a shift of the patient and a background", () => {
  const errors = aneurysmAreaErrors(201).slice(1, -1);
  expect(errors.reduce((sum, error) => sum + Math.abs(error), 0) / 6).toBeLessThan(0.1);
});

test("two ellipses follow the second paper's bifurcation, where one is pulled aside", () => {
  const { both, two, one } = bifurcationErrors(201);
  expect(Math.max(both.centre, both.radius, two.centre, two.radius)).toBeLessThan(0.3);
  expect(one.centre).toBeGreaterThan(1);
});
