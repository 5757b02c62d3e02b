import { alignmentOf } from '@vessel3d/core/case';
import { findMismatches, type Mismatch } from '@vessel3d/core/analysis/comparison';
import type { OpenCase, StudyRun } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { geometryOf } from '../runs/run-geometry';
import { comparedRuns } from './actions';

const text = strings.comparison;

function describe(mismatch: Mismatch): string {
  switch (mismatch.kind) {
    case 'angles':
      return text.angles(mismatch.apartDeg);
    case 'frameRates':
      return text.frameRates(mismatch.perSecond);
    case 'magnification':
    case 'pixelSize':
      return text[mismatch.kind](mismatch.ratio);
    default:
      return text[mismatch.kind];
  }
}

/** Whatever could pass for an effect of the treatment, the gravest first. */
export function warningsOf(open: OpenCase): string[] {
  const runs = comparedRuns(open);
  if (!runs) return [];
  const alignment = alignmentOf(open.work);
  const taken = ({ description }: StudyRun): StudyRun['description'] => ({
    ...description,
    geometry: geometryOf(open.work, description).known,
  });
  return [
    ...(alignment && alignment.clocks !== 'aligned' ? [text.clocks[alignment.clocks]] : []),
    ...(alignment && alignment.shared !== 'vessels' ? [text.shared[alignment.shared]] : []),
    ...findMismatches([taken(runs[0]), taken(runs[1])], alignment).map(describe),
  ];
}
