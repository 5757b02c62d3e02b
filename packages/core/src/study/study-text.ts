import { occlusionText } from '../analysis/stroke';
import { toDigits } from '../basics';
import { verdictOf } from '../case';
import { meanOf } from '../math';
import { arteryTitle } from '../vessel';
import type { FollowUp } from './follow-up';
import type { Injected } from './injected';
import { joinInjections } from './joint';
import type { Study } from './study';
import { SPASM_FROM } from './tuning';

export const RAYMOND_ROY = {
  I: 'complete occlusion',
  II: 'residual neck',
  III: 'residual aneurysm',
} as const;

export const SPASM_RULE = `Vasospasm is called mild from ${SPASM_FROM.mild} % narrower, moderate from ${SPASM_FROM.moderate} % and severe from ${SPASM_FROM.severe} %, if the whole 95 % interval lies below zero.`;

/** The draft of the study's report. `more` holds whole sections, such as a follow-up's. */
export function studyText(study: Study, more: readonly string[][] = []): string {
  const { entries } = study;
  const titleAt = (at: number): string =>
    arteryTitle(entries[at].injected?.injection ?? { artery: null, side: null });
  const byArtery = [...new Set([...entries.keys()].map(titleAt))].map((title) => [
    title,
    ...entries.flatMap(({ name, injected, problem }, at) =>
      titleAt(at) === title
        ? `${name}: ${injected?.report ? findingsIn(injected).join(' ') : [`not reconstructed${problem ? ` (${problem})` : ''}.`, ...(injected?.occlusions ?? []).map((one) => `${occlusionText(one, false)}.`)].join(' ')}`
        : [],
    ),
  ]);
  const sections = [
    ...byArtery,
    circulationLines(study),
    nidusLines(study),
    ...passLines(study),
    ...more,
  ];
  return sectionsText(sections);
}

/** Each is its title and its lines. */
export function sectionsText(sections: readonly string[][]): string {
  return sections
    .filter(({ length }) => length > 1)
    .map(([title, ...lines]) => [title, ...lines.map((line) => `- ${line}`)].join('\n'))
    .join('\n\n');
}

function findingsIn({ report, occlusions, isUnscaled }: Injected): string[] {
  if (!report) return [];
  const size = (mm: number): string => (isUnscaled ? '' : `, ${toDigits(mm, 1)} mm`);
  const at = (vessel?: string): string => (vessel ? ` of the ${vessel}` : '');
  const { stenoses = [], aneurysms = [], malformation } = report;
  const found = [
    ...occlusions.map((occlusion) => `${occlusionText(occlusion, !isUnscaled)}.`),
    ...stenoses.map(
      (one) => `Stenosis${at(one.vessel)}, ${Math.round(one.diameterStenosisPercent)} %.`,
    ),
    ...aneurysms.map((one) => `Aneurysm${at(one.vessel)}${size(one.maximalDiameterMm)}.`),
    ...(malformation && 'vessels' in malformation
      ? [`Nidus${size(malformation.diametersMm[0])}.`]
      : []),
  ];
  const { verdict, reasons } = verdictOf(report);
  return [
    ...(found.length ? found : ['No lesion was found; a small one can be missed.']),
    `Verdict: ${verdict}.`,
    ...reasons,
  ];
}

function circulationLines({ entries }: Study): string[] {
  const [left, right] = (['left', 'right'] as const).map((side) =>
    meanOf(
      entries.flatMap(({ injected }) =>
        injected?.injection.artery === 'carotid' && injected.injection.side === side
          ? (injected.circulationS ?? [])
          : [],
      ),
    ),
  );
  const seconds = (value: number): string =>
    Number.isNaN(value) ? 'not measured' : `${toDigits(value, 1)} s`;
  const apart = Number.isNaN(left - right) ? '' : ` Left minus right: ${seconds(left - right)}.`;
  const line =
    Number.isNaN(left) && Number.isNaN(right)
      ? 'No carotid run lasts until the veins have passed their peak.'
      : `Left ${seconds(left)}, right ${seconds(right)}.${apart}`;
  return ['Cerebral circulation time', line];
}

export function membersOf({ entries, places, shown }: Study): Parameters<typeof joinInjections>[0] {
  return shown.flatMap((at) => {
    const [{ injected }, place] = [entries[at], places[at]];
    return injected && place ? { injected, motion: place.motion } : [];
  });
}

function nidusLines(study: Study): string[] {
  const members = membersOf(study);
  if (!members.some(({ injected }) => injected.report?.malformation)) return [];
  const feeders = joinInjections(members).feeders.map(
    ({ member, number, diameterMm, confidence }) => {
      const { injection, isUnscaled } = members[member].injected;
      const size = isUnscaled ? '' : `, ${toDigits(diameterMm, 1)} mm`;
      return `${arteryTitle(injection)}: feeder ${number}${size}, confidence ${Math.round(100 * confidence)} %.`;
    },
  );
  return ['Feeders of the nidus', ...feeders];
}

function passLines({ entries, treated }: Study): string[][] {
  return treated.map(({ members, passes }) => [
    `Reperfusion, ${arteryTitle(entries[members[0]].injected?.injection ?? { artery: null, side: null }).toLowerCase()}`,
    ...members.slice(1).map((at, pass) => {
      const { name, grade } = entries[at];
      const found = passes[pass + 1]?.reperfusion;
      const share = !found
        ? 'cannot be aligned with the first run'
        : found.share === null
          ? 'the territory leaves the images'
          : `about ${Math.round(100 * found.share)} % of the territory fills${found.restsOnArteries ? ', by its arteries alone' : ''}`;
      const lost = found?.lost.length ? ' A territory that filled before no longer does.' : '';
      return `${name}: ${share}. ${grade ? `eTICI ${grade}.` : 'No grade has been confirmed.'}${lost}`;
    }),
  ]);
}

export function followUpLines(
  title: string,
  { segments, lost, gained, aneurysms, isUnscaled }: FollowUp,
  classes: readonly (keyof typeof RAYMOND_ROY | null)[] = [],
): string[] {
  const size = (mm: number): string => (isUnscaled ? toDigits(mm, 1) : `${toDigits(mm, 1)} mm`);
  const branches = (word: string, { byVessel }: FollowUp['lost']): string[] =>
    byVessel.length
      ? [
          `${word}: branches of ${byVessel.map(({ vessel }) => (vessel ? `the ${vessel}` : 'unnamed arteries')).join(', ')}.`,
        ]
      : [];
  return [
    title,
    ...(isUnscaled ? ['The geometry is assumed, so the sizes have no unit.'] : []),
    ...segments.map(
      ({ vessel, beforeMm, afterMm, changePercent, interval95, spasm }) =>
        `${vessel}: ${size(beforeMm)} to ${size(afterMm)}, ${toDigits(changePercent, 0)} % (${interval95.map((end) => toDigits(end, 0)).join(' to ')})${spasm === 'none' ? '' : `, ${spasm} vasospasm`}.`,
    ),
    ...(segments.length ? [SPASM_RULE] : []),
    ...branches('Lost', lost),
    ...branches('Gained', gained),
    ...aneurysms.map(({ vessel, before, after }, at) => {
      const picked = classes.at(at);
      const now = after ? size(after.maximalDiameterMm) : 'not found now';
      return `Aneurysm${vessel ? ` of the ${vessel}` : ''}: ${size(before.maximalDiameterMm)} before, ${now}.${picked ? ` Raymond-Roy ${picked}, ${RAYMOND_ROY[picked]}.` : ''}`;
    }),
  ];
}
