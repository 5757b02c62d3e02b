import { methodNamed } from '../methods';
import { MOST_SCATTER_S } from '../calibrate';
import type { Case } from './case';
import type { Report } from './report';

export const VERDICTS = ['usable', 'check', 'unusable'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Judgement {
  verdict: Verdict;
  /** One sentence each, the gravest first. None gives a length or a vessel's name. */
  reasons: string[];
}

/** Of a view's contrast. The public real runs give 51 % or more, and unrelated vessels, which do not align, about 35 %. */
const EXPLAINED = { unusableBelow: 0.35, unalignedBelow: 0.5, checkBelow: 0.65 };
/** Of the tree's length. */
const MOST_DOUBTFUL = 0.3;
const MOST_UNJOINED = 0.1;
/** Of the arteries' length. About nine tenths of what has a sure way is routed rightly. */
const LEAST_SURE_WAY = 0.35;

const PARTIAL = 'Only a part was reconstructed, so it is not checked against the whole images.';

const percent = (share: number): string => `${Math.round(100 * share)} %`;

/** From the report's figures, so that it follows corrections and holds for every saved case. */
export function verdictOf(report: Report): Judgement {
  const isUnaligned = report.calibration.planes?.some(({ confirmed }) => !confirmed);
  const grave = poorFits(report, EXPLAINED[isUnaligned ? 'unalignedBelow' : 'unusableBelow']);
  if (grave.length) return { verdict: 'unusable', reasons: grave };
  const reasons = [
    ...ofSide(report),
    ...poorFits(report, EXPLAINED.checkBelow),
    ...ofCalibration(report),
    ...ofTree(report),
    ...(report.isPartial ? [PARTIAL] : []),
  ];
  return { verdict: reasons.length ? 'check' : 'usable', reasons };
}

/** Why nothing made from the result may be saved or exported yet; null if it may. */
export function obstacleToOutputs({ result }: Pick<Case, 'result'>): string | null {
  // An outdated result gives no outputs, and may be the one that the user has just put right.
  const doubt = result?.outdated ? undefined : result?.report.sideDoubt;
  return doubt && !doubt.isAnswered ? `${doubt.text} Correct or keep the orientation first.` : null;
}

/** The report once the user has checked the images' orientation, and left it as it is. */
export function withOrientationKept(report: Report): Report {
  const { sideDoubt } = report;
  return sideDoubt ? { ...report, sideDoubt: { ...sideDoubt, isAnswered: true } } : report;
}

function poorFits({ views, isPartial, secondPair }: Report, leastShare: number): string[] {
  if (isPartial) return [];
  // A second pair's views come last, and take no part in the tree.
  return (secondPair && !secondPair.problem ? views.slice(0, -2) : views)
    .filter(({ explained }) => explained < leastShare)
    .map(
      ({ file, explained }) =>
        `${file}: the result explains only ${Math.floor(100 * explained)} % of its contrast.`,
    );
}

function ofSide({ sideDoubt }: Report): string[] {
  if (!sideDoubt) return [];
  return [sideDoubt.text + (sideDoubt.isAnswered ? ' The user kept the orientation.' : '')];
}

/** Such a method aligns its frames itself. */
const readsFrames = (method: string): boolean => methodNamed(method)?.reads === 'frames';

function ofCalibration({ calibration: { planes = [], unscaled }, method, scan }: Report): string[] {
  const isUnchecked = !planes.length && !readsFrames(method);
  return [
    !scan &&
      (isUnchecked || planes.some(({ confirmed }) => !confirmed)) &&
      'The images do not confirm how the views align.',
    planes.some(({ delayScatterS }) => (delayScatterS ?? 0) > MOST_SCATTER_S) &&
      'The planes may show two injections.',
    unscaled && 'The geometry is assumed, so no size in 3D is a measurement.',
  ].filter((reason) => typeof reason === 'string');
}

function ofTree({ tree, method, isPartial }: Report): string[] {
  if (!tree) return ['It is a likelihood volume, in which ghosts are not set apart from vessels.'];
  const { sureShare, joinedShare = 1, sureWayShare = 1, isTimed } = tree;
  // Nearby views find depth by parallax, and may show several catheters.
  const isOneTree = !readsFrames(method);
  return [
    isOneTree &&
      isTimed === false &&
      'No bolus timing was used, so many branches may be false or wrongly joined.',
    1 - sureShare > MOST_DOUBTFUL && `${percent(1 - sureShare)} of the tree's length is doubtful.`,
    isOneTree &&
      !isPartial &&
      1 - joinedShare > MOST_UNJOINED &&
      `${percent(1 - joinedShare)} of the arteries' length does not join the inlet.`,
    isOneTree &&
      isTimed &&
      !isPartial &&
      sureWayShare < LEAST_SURE_WAY &&
      `Only ${percent(sureWayShare)} of the arteries' length has a sure way from the inlet.`,
  ].filter((reason) => typeof reason === 'string');
}
