import { InputError, isInputError, Latest } from '../basics';
import { addedViewsOf, allViewsOf, type Case, type CaseView, type Report } from '../case';
import {
  createView,
  isocentreMmPerPixel,
  projectionMatrix,
  resolveGeometry,
  type Pixel,
  type Vec3,
} from '../geometry';
import {
  lineBetween,
  Lumen,
  measureOnPlane,
  placeSecondPair,
  sacRequestsIn,
  toAneurysmFinding,
  toMeasuredFinding,
  type Measured,
  type MeasuredFinding,
  type Measurement,
  type PlaneRequest,
} from '../analysis/lumen';
import { round } from '../math';
import { volumeOf } from '../projector';
import { arteryNear, titleOf, type ModelPlane, type VesselModel } from '../vessel';
import { measureContrast } from './contrast';
import { explainedShare, lumenShadow } from './explained';
import type { Helper } from './helper';
import type { RunAnalysis } from './run-analysis';

interface Added {
  planes: ModelPlane[];
  views: Report['views'];
  summary?: Report['secondPair'];
}

interface Prepared {
  lumen: Lumen;
  added: Added;
}

/** Another artery's run, or another patient's, shows under half of what the first pair does. */
const LEAST_AGREEMENT = 0.7;
const NOTHING_ADDED: Added = { planes: [], views: [] };

/** Measures the lumen of a case's model. It keeps the fits until the model or the images change. */
export class LumenOfCase {
  private readonly latest = new Latest<Prepared>();
  /** A model with the user's sacs is measured as the one that it was made from. */
  private readonly madeFrom = new WeakMap<VesselModel, VesselModel>();

  constructor(
    private readonly analyse: (view: CaseView) => RunAnalysis,
    private readonly helper?: Helper,
  ) {}

  /** `model` is the result's, with the user's corrections. */
  of(input: Case, model: VesselModel | null): Lumen {
    return this.prepare(input, model).lumen;
  }

  measure(input: Case, model: VesselModel | null, request: Measurement): Measured {
    try {
      if (request.kind === 'segment')
        return { kind: 'segment', plot: this.of(input, model).segment(request) };
      if (request.kind === 'aneurysm')
        return { kind: 'aneurysm', aneurysm: this.of(input, model).aneurysm(request) };
      const view = viewIn(input, request.runId);
      const analysis = this.analyse(view);
      const { run } = analysis;
      if (run.description.roll)
        throw new InputError(
          `${run.description.name}: the C-arm moves during this run; measure a segment instead`,
        );
      const { known } = resolveGeometry(run.description.geometry, view.geometry);
      const [height, width] = known.pixelSpacingMm?.value ?? [1, 1];
      if (Math.abs(height / width - 1) > 0.01)
        throw new InputError(
          `${run.description.name}: its pixels are not square, so one plane gives no widths`,
        );
      return {
        kind: 'plane',
        plot: measureOnPlane(analysis, request, isocentreMmPerPixel(known)),
      };
    } catch (error) {
      if (isInputError(error)) return { kind: 'failed', problem: error.message };
      throw error;
    }
  }

  /** The model with each aneurysm that the user has measured, in its measured shape. */
  withMeasuredSacs(input: Case, model: VesselModel): VesselModel {
    const sacs = sacRequestsIn(input.lumen)
      .map((request) => this.measure(input, model, request))
      .flatMap((measured) => (measured.kind === 'aneurysm' ? measured.aneurysm : []));
    if (!sacs.length) return model;
    const drawn = { ...model, ...this.of(input, model).vesselsWith(sacs) };
    this.madeFrom.set(drawn, model);
    return drawn;
  }

  /** The line for a measurement on one plane. It is the same whichever click came first. */
  line(input: Case, runId: string, from: Pixel, to: Pixel): PlaneRequest['points'] {
    return lineBetween(this.analyse(viewIn(input, runId)).tracer, from, to);
  }

  /** What the user has measured. Without a model, only what was measured on one plane. */
  measurements(input: Case, model: VesselModel | null): MeasuredFinding[] {
    return (input.lumen?.measurements ?? []).flatMap((request) => {
      const measured = this.measure(input, model, request);
      return measured.kind === 'failed' ? [] : [toMeasuredFinding(request, measured)];
    });
  }

  /** The report with the model's stenoses and aneurysms, and with what the user has measured. */
  async report(input: Case, model: VesselModel, report: Report): Promise<Report> {
    const found = await this.find(input, model);
    const measurements = this.measurements(input, model);
    if (!found.stenoses) return { ...report, measurements };
    const unassessed = Array.isArray(report.notAssessed) ? (report.notAssessed as string[]) : [];
    return {
      ...report,
      views: [
        ...report.views.slice(0, model.planes.length),
        ...this.prepare(input, model).added.views,
      ],
      ...found,
      measurements,
      notAssessed: unassessed.filter((list) => !(list in found)),
    };
  }

  /** Nothing, where the model's views give no sections. */
  async find(
    input: Case,
    model: VesselModel,
  ): Promise<Pick<Report, 'stenoses' | 'aneurysms' | 'secondPair'>> {
    if (!input.result?.model || model.nonTubes || !hasSections(model)) return {};
    const { lumen, added } = this.prepare(input, model);
    const { stenoses, aneurysms } = await lumen.findingsBy(this.helper?.findLesions);
    const named = <Finding extends { position: Vec3 }>(finding: Finding): Finding => {
      const naming = arteryNear(model.tree, finding.position)?.naming;
      return naming ? { ...finding, vessel: titleOf(naming) } : finding;
    };
    return {
      stenoses: stenoses.map(named),
      aneurysms: aneurysms.map(toAneurysmFinding).map(named),
      secondPair: added.summary,
    };
  }

  /** Lets the helper begin what `find` will ask for, before the case has its result. */
  findAhead(input: Case, model: VesselModel, unscaled: boolean): void {
    if (!this.helper || !hasSections(model)) return;
    const { lumen } = this.prepareAs(input, model, unscaled);
    // A failure comes again, and is reported, in `find`.
    lumen.findingsBy(this.helper.findLesions).catch(() => undefined);
  }

  private prepare(input: Case, model: VesselModel | null): Prepared {
    if (!input.result?.model || !model) throw new InputError(NEEDS_TREE);
    if (model.planes.length < 2) throw new InputError(NEEDS_PLANES);
    return this.prepareAs(
      input,
      this.madeFrom.get(model) ?? model,
      input.result.report.calibration.unscaled === true,
    );
  }

  private prepareAs(input: Case, model: VesselModel, unscaled: boolean): Prepared {
    const [own, second] = [
      model.planes.map(({ runId }) => viewIn(input, runId)),
      addedViewsOf(input),
    ];
    return this.latest.for({ model: JSON.stringify(model), own, second, unscaled }, () => {
      const added = second.length ? this.add(model, own, second, unscaled) : NOTHING_ADDED;
      const planes = [...model.planes, ...added.planes];
      const runs = new Map(
        planes.map(({ runId }) => [runId, this.analyse(viewIn(input, runId)).subtracted]),
      );
      return {
        added,
        lumen: new Lumen({ model: { ...model, planes }, placedPlanes: own.length, runs, unscaled }),
      };
    });
  }

  private add(model: VesselModel, own: CaseView[], second: CaseView[], unscaled: boolean): Added {
    try {
      if (unscaled)
        throw new InputError(
          'The first pair’s geometry is assumed, so no other can be placed on it',
        );
      const stated = second.map((caseView) => {
        const analysis = this.analyse(caseView);
        const { description } = analysis.run;
        const { complete, problems } = resolveGeometry(description.geometry, caseView.geometry);
        if (description.roll)
          throw new InputError(`${description.name}: the C-arm moves during this run`);
        if (!complete) throw new InputError(`${description.name}: ${problems.join(', ')}`);
        return {
          file: description.name,
          view: createView(complete, description),
          contrast: measureContrast(analysis),
        };
      });
      const first = model.planes.map(({ view }, at) => ({
        view,
        contrast: measureContrast(this.analyse(own[at])),
      }));
      const { views, shiftMm, iodineShare, agreements } = placeSecondPair(
        model.tree,
        first,
        stated,
      );
      const stranger = stated.find((_, at) => agreements[at] < LEAST_AGREEMENT);
      if (stranger)
        throw new InputError(
          `${stranger.file}: does not show the reconstructed arteries; check that it is the same artery, and its angles`,
        );
      const volume = volumeOf(model);
      return {
        planes: second.map(({ runId, startS }, at) => ({ runId, startS, view: views[at] })),
        views: stated.map(({ file, contrast }, at) => ({
          file,
          projection: projectionMatrix(views[at]),
          explained: explainedShare(lumenShadow(volume, views[at]), contrast),
        })),
        summary: { shiftMm: shiftMm.map((mm) => round(mm, 2)), iodineShare: round(iodineShare, 2) },
      };
    } catch (error) {
      if (!isInputError(error)) throw error;
      return {
        ...NOTHING_ADDED,
        summary: { problem: `${error.message}. The second pair is left out.` },
      };
    }
  }
}

const NEEDS_TREE = 'Reconstruct a tree first, or measure on one plane';
const NEEDS_PLANES = 'Sections in 3D need two planes; measure on the plane instead';

const hasSections = ({ tree, planes }: VesselModel): boolean =>
  tree.nodes.length > 0 && planes.length > 1;

function viewIn(input: Case, runId: string): CaseView {
  const view = allViewsOf(input).find((each) => each.runId === runId);
  if (!view) throw new InputError('That run is not part of this case');
  return view;
}
