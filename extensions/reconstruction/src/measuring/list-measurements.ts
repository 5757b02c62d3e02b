import { supersedes, type MeasuredFinding, type Measurement } from '@vessel3d/core/analysis/lumen';
import { occlusionText } from '@vessel3d/core/analysis/stroke';
import { listing, type ListedItem } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { MEASURING_PANEL } from '../names';
import { readingOf } from '../reading/reading-state';
import { markedIn } from '../stroke/occlusions';
import { showPlace } from '../tree-view/show-place';
import { choose, removeMeasurement } from './actions';
import { sizeText } from './FigureTable';
import { findingsAmong, measurementsIn, measuringOf } from './measuring-state';

const text = strings.measuring;

/** A tube from nearby views is measured for its length above all. */
function headline({ figures, rule, scale }: MeasuredFinding, isTraced: boolean): string | null {
  const has = (figure: string): boolean => figure in figures;
  if (rule && !isTraced) {
    return text.headline(
      figures[rule === 'area' ? 'areaStenosisPercent' : 'diameterStenosisPercent'],
      rule,
    );
  }
  const size = ['segmentLengthMm', 'maximalDiameterMm', 'widthMm', 'diameterMm'].find(has);
  return size ? sizeText(figures[size], scale) : null;
}

/** What it is, and its main figure once that is known. */
export function describe(
  { id, kind }: Measurement,
  findings: readonly MeasuredFinding[],
  isTraced: boolean,
): [string, string] {
  const finding = findings.find((each) => each.id === id);
  return [
    finding?.isWidth ? text.width : text.tools[kind],
    (finding && headline(finding, isTraced && kind === 'segment')) ?? '',
  ];
}

/** Puts the user's measurements and the lesions into OHIF's list. */
export function listMeasurements(open: OpenCase): void {
  const list = listing(open);
  function update(): void {
    const { measured, found } = measuringOf(open).getState();
    const { shaped, reviewed } = readingOf(open).getState();
    const requests = measurementsIn(open.work);
    const findings = findingsAmong(requests, measured);
    const own = requests.map((request): ListedItem => {
      const [tool, figure] = describe(request, findings, shaped?.model.nonTubes !== undefined);
      const anchor =
        request.kind === 'aneurysm' ? request.at : request.kind === 'segment' && request.from;
      return {
        id: `measurement-${request.id}`,
        label: `${tool} ${request.id}`,
        figure,
        show() {
          choose(open, request.id);
          open.host.services.panelService.activatePanel(MEASURING_PANEL, true);
          if (anchor && 'position' in anchor) showPlace(open, anchor.position);
        },
        remove: () => removeMeasurement(open, request.id),
      };
    });
    const { stenoses = [], aneurysms = [] } = found ?? reviewed?.report ?? {};
    const { occlusions = [], isScaled = false } = markedIn(open) ?? {};
    const size = isScaled ? strings.reading.millimetres : strings.reading.unscaledSize;
    const isLeft = (lesion: Parameters<typeof supersedes>[1]): boolean =>
      !findings.some((finding) => supersedes(finding, lesion));
    const lesions = [
      ...occlusions.map((one) => ({ ...one, label: occlusionText(one, isScaled) })),
      ...stenoses.filter(isLeft).map((one) => ({
        ...one,
        label: text.stenosis(one.diameterStenosisPercent, size(one.minimalDiameterMm), one.vessel),
      })),
      ...aneurysms
        .filter(isLeft)
        .map((one) => ({ ...one, label: text.aneurysm(size(one.maximalDiameterMm), one.vessel) })),
    ].map(({ label, position }, at) => ({
      id: `lesion-${at}`,
      label,
      figure: text.found,
      show: () => showPlace(open, position),
    }));
    list([...own, ...lesions]);
  }
  open.watch(
    measuringOf(open),
    (now, before) => (now.measured !== before.measured || now.found !== before.found) && update(),
  );
  open.watch(
    readingOf(open),
    (now, before) => (now.shaped !== before.shaped || now.reviewed !== before.reviewed) && update(),
  );
  open.watch(
    open.store,
    ({ work }, before) =>
      (work.lumen !== before.work.lumen || work.stroke !== before.work.stroke) && update(),
  );
}
