import { sharesBolus } from '../calibrate';
import { findByShape } from './by-shape';
import { reconstructFlow } from './flow';
import type { Evidence, Found } from './method';

/** By the bolus, where two planes share one, and otherwise by the vessels' shapes. */
export async function findByFlow(evidence: Evidence): Promise<Found> {
  const { helper } = evidence;
  await evidence.preview();
  const planes = await evidence.calibrated();
  if (!sharesBolus(planes, evidence)) return findByShape(evidence);
  const focus = await evidence.focus();
  const { warnings, ...vessels } = await evidence.step('matching', (onProgress) =>
    reconstructFlow([planes[0], planes[1]], {
      onProgress,
      helper,
      focus,
      onSolved: () => evidence.readTissueMeanwhile(),
    }),
  );
  return { vessels, warnings };
}
