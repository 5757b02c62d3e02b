export const HARMONIC_DEGREE = 4;
export const HARMONICS = (HARMONIC_DEGREE + 1) ** 2;

export const degreeOfHarmonic = (index: number): number => Math.floor(Math.sqrt(index));

/** For each harmonic of an order from 0 up: the factors of the recurrence in its degree. */
const RISES = Float64Array.from({ length: HARMONICS }, (_, index) => {
  const degree = degreeOfHarmonic(index);
  const order = index - degree * (degree + 1);
  return Math.sqrt((4 * degree ** 2 - 1) / (degree ** 2 - order ** 2));
});

/** The real spherical harmonics in the direction of a unit vector, each with a mean square of 1. */
export function harmonicsAt(
  [x, y, z]: readonly number[],
  into = new Float64Array(HARMONICS),
): Float64Array {
  let [cosine, sine, first] = [1, 0, 1];
  for (let order = 0; order <= HARMONIC_DEGREE; order++) {
    for (let degree = order, now = first, before = 0; degree <= HARMONIC_DEGREE; degree++) {
      const middle = degree * (degree + 1);
      into[middle - order] = now * sine;
      into[middle + order] = now * cosine;
      const next = RISES[middle + 2 * degree + 2 + order] * (z * now - before);
      before = now / RISES[middle + 2 * degree + 2 + order];
      now = next;
    }
    first *= Math.sqrt(order ? (2 * order + 3) / (2 * order + 2) : 3);
    const turned = cosine * x - sine * y;
    sine = sine * x + cosine * y;
    cosine = turned;
  }
  return into;
}

/** Unit vectors that cover the sphere evenly, along a golden spiral. */
export function evenDirections(count: number): [number, number, number][] {
  return Array.from({ length: count }, (_, at) => {
    const [z, angle] = [1 - (2 * at + 1) / count, at * Math.PI * (3 - Math.sqrt(5))];
    const ring = Math.sqrt(1 - z * z);
    return [ring * Math.cos(angle), ring * Math.sin(angle), z];
  });
}
