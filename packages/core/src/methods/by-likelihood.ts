import { reconstructLikelihood } from './likelihood';
import type { Evidence, Found } from './method';

export async function findByLikelihood(evidence: Evidence): Promise<Found> {
  const { settings, simultaneous } = evidence;
  const [a, b] = await evidence.calibrated();
  const { volume, warnings } = await evidence.step('matching', () =>
    reconstructLikelihood([a, b], settings, { simultaneous }),
  );
  return { vessels: volume, warnings };
}
