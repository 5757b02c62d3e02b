import type { Pixel } from '../../geometry';
import { round } from '../../math';
import { diameterOf } from './along/reference';
import { assessStenosis, narrowestOf } from './along/stenosis';
import type { Estimate } from './estimate';
import { estimatesOf, roundedPoint, split, type MeasuredFinding } from './report-lists';
import type { Measurement, MeasurementOf } from './requests';
import type { DiameterPlot, Measured, Section, WasidReference } from './results';

type Along = Extract<Measured, { plot: unknown }>;
type AlongRequest = MeasurementOf<'segment' | 'plane'>;

/** What a plot says, at the section that it is about. */
interface Reading extends Pick<MeasuredFinding, 'rule' | 'isWidth' | 'notes'> {
  section: number;
  estimates: Record<string, Estimate>;
}

const NOTES = {
  healthy: 'No lesion stands out, so none is given a length.',
  noReference:
    'The vessel is wider on one side only, so no stenosis is graded. Dragging a marker sets a reference.',
  narrowerElsewhere: 'The minimal diameter lies at another place than the one that is graded.',
  overlapped: 'This section is overlapped, or runs along a beam.',
  flowAssumed: 'No bolus shows which way the blood runs, so that is assumed.',
  foreshortened: 'One view shows one width, and may foreshorten lengths.',
};

const WASID: Record<WasidReference, string> = {
  marker: 'WASID’s reference is the proximal marker.',
  proximal: 'WASID’s reference is the widest normal part of the artery before the narrowing.',
  distal:
    'The artery has no normal part before the narrowing, so WASID’s reference is its widest one beyond.',
  feeding:
    'The artery has no normal part, so WASID’s reference is the end of the one that feeds it.',
  petrous: 'In the intracranial carotid, WASID’s reference is the petrous part.',
  cervical: 'The petrous carotid is narrowed, so WASID’s reference is the top of the cervical one.',
};

/** The figures of the screen and of every export. One that failed has none, and its reason as its note. */
export function toMeasuredFinding(request: Measurement, measured: Measured): MeasuredFinding {
  const { id, kind } = request;
  if (measured.kind === 'failed') return { id, kind, ...split({}), notes: [measured.problem] };
  if (measured.kind === 'aneurysm') {
    const { scale, position, warnings } = measured.aneurysm;
    return {
      id,
      kind,
      scale,
      position: roundedPoint(position),
      ...split(estimatesOf(measured.aneurysm)),
      notes: warnings,
    };
  }
  if (request.kind === 'aneurysm') throw new Error('An aneurysm has no plot');
  const { scale, clicked, warnings } = measured.plot;
  const read = clicked[0] === clicked[1] ? readWidth : readStenosis;
  const { section, estimates, notes, ...how } = read(request, measured);
  return {
    id,
    kind,
    scale,
    ...how,
    ...placeOf(request, measured, section),
    ...split(estimates),
    notes: [...notes, ...warnings],
  };
}

function readWidth(_: AlongRequest, { kind, plot }: Along): Reading {
  const [section] = plot.clicked;
  const { diameterMm, isWellSeen } = plot.sections[section];
  const notes = isWellSeen ? [] : [NOTES.overlapped];
  if (kind === 'plane')
    return { isWidth: true, section, estimates: { widthMm: diameterMm }, notes };
  const { areaMm2, seenWidthsMm } = plot.sections[section];
  const widthMm = plot.clickedView === undefined ? null : seenWidthsMm[plot.clickedView];
  const estimates = {
    ...(widthMm && { widthMm }),
    diameterMm,
    areaMm2,
    ...axesOf(plot.sections[section]),
  };
  return { isWidth: true, section, estimates, notes };
}

function readStenosis(request: AlongRequest, measured: Along): Reading {
  const plot: DiameterPlot = measured.plot;
  const { rule, section, lesion, warnings, ...stenosis } = assessStenosis(plot, request);
  const { diameterStenosisPercent, areaStenosisPercent, referenceDiameterMm } = stenosis;
  const { gradedDiameterMm, lacksReference } = stenosis;
  const narrowest = narrowestOf(plot.sections, plot.clicked);
  const isElsewhere = diameterOf(plot.sections[narrowest]) !== gradedDiameterMm.value;
  const asksFlow = (rule === 'wasid' || rule === 'nascet') && !('isAlongFlow' in request);
  return {
    ...(!lacksReference && { rule }),
    section,
    estimates: {
      ...(!lacksReference && { diameterStenosisPercent, areaStenosisPercent, referenceDiameterMm }),
      minimalDiameterMm: plot.sections[narrowest].diameterMm,
      ...(isElsewhere && { gradedDiameterMm }),
      ...(lesion && { lengthMm: lesion.lengthMm }),
      segmentLengthMm: plot.lengthMm,
      ...(measured.kind === 'segment' && {
        minimalAreaMm2: measured.plot.sections[narrowest].areaMm2,
        ...axesOf(measured.plot.sections[narrowest]),
      }),
    },
    notes: [
      ...(stenosis.wasid && !lacksReference ? [WASID[stenosis.wasid]] : []),
      ...warnings,
      !lesion && (lacksReference ? NOTES.noReference : NOTES.healthy),
      isElsewhere && NOTES.narrowerElsewhere,
      measured.kind === 'plane' && measured.plot.isFlowAssumed && asksFlow && NOTES.flowAssumed,
      measured.kind === 'plane' && NOTES.foreshortened,
    ].filter((note) => note !== false),
  };
}

function axesOf({ isShapeAssumed, ellipse }: Section): Record<string, Estimate> {
  return isShapeAssumed ? {} : { majorAxisMm: ellipse.majorMm, minorAxisMm: ellipse.minorMm };
}

function placeOf(
  request: AlongRequest,
  { kind, plot }: Along,
  section: number,
): Pick<MeasuredFinding, 'position' | 'onImage'> {
  if (kind === 'segment') return { position: roundedPoint(plot.sections[section].ellipse.centre) };
  if (request.kind !== 'plane') return {};
  const rounded = ({ x, y }: Pixel): Pixel => ({ x: round(x, 2), y: round(y, 2) });
  const between = plot.sections.slice(plot.clicked[0], plot.clicked[1] + 1);
  return {
    onImage: {
      runId: request.runId,
      frame: plot.frame,
      across: plot.sections[section].walls.map(rounded),
      along: between.map(({ centre }) => rounded(centre)),
    },
  };
}
