import { Crew } from '../../../basics';
import { cross, dot, normalise, type Vec3 } from '../../../geometry';
import { median, percentiles, sumOf } from '../../../math';
import type { TimedPlane } from '../../../calibrate';
import { Outlines } from '../../outline';
import type { Scales } from '../scales';
import { delayAt, type Bead, type Strand } from '../strand';
import { Calibre } from './calibre';
import { compactRun } from './compact-run';
import { dilutionOf } from './dilution';
import { stepFor, takeStep, type FitContext } from './fit-strand';
import { groupsApart } from './groups';
import { Sheet, type Support } from './sheet';
import { IMAGE_FIT } from '../tuning';

/** Strands laid over the runs: what they explain, what they leave, and how they should change. */
export class ImageFit implements FitContext {
  readonly sheets: Sheet[];
  readonly outlines: Outlines[];
  /** The median iodine per mm of the beads. */
  typicalPerMm = 0;
  /** The median time that the bolus takes for 1 mm. */
  slownessSPerMm = 0;
  /** The median share of a bead's contrast that is left unexplained: how far the runs depart from the model. */
  misfit = 0;
  readonly calibre: Calibre;
  private readonly epipolarNormal: Vec3;

  constructor(
    readonly planes: readonly TimedPlane[],
    strands: readonly Strand[],
    readonly scales: Scales,
    readonly crew = new Crew(),
  ) {
    const beads = strands.flat();
    const arrivalsS = beads.map(({ arrivalS }) => arrivalS);
    const spanS = percentiles(arrivalsS, [0, 1]);
    this.sheets = planes.map((plane) => new Sheet(compactRun(plane, beads, scales), spanS, scales));
    this.outlines = planes.map((plane) => new Outlines(plane));
    this.epipolarNormal = normalise(cross(planes[0].view.beam, planes[1].view.beam));
    this.calibre = new Calibre(scales);
    this.learn(strands);
  }

  tollOf({ iodinePerMm }: Bead): number {
    return (2 * IMAGE_FIT.toll * this.typicalPerMm ** 2) / (this.typicalPerMm + iodinePerMm);
  }

  /** How steeply a direction crosses the epipolar planes, 0 to 1. Within one, depth is least sure. */
  steepness(direction: Vec3): number {
    return Math.abs(dot(direction, this.epipolarNormal));
  }

  /** Makes these strands, and no others, the model. */
  show(strands: readonly Strand[]): void {
    const beads = strands.flat();
    for (const sheet of this.sheets) sheet.show(beads);
  }

  /** Adds one bead to the model. */
  add(bead: Bead): void {
    for (const sheet of this.sheets) sheet.paint(bead, 1);
  }

  /** Takes beads out of the model, and gives how much worse it then fits. */
  takeOut(beads: readonly Bead[]): number {
    return sumOf(this.sheets.map((sheet) => sheet.takeOut(beads)));
  }

  /** How much each bead of a strand that is shown improves the fit. */
  worthOf(strand: Strand): number {
    const gain = this.takeOut(strand);
    for (const bead of strand) this.add(bead);
    return gain / strand.length;
  }

  /** Whether every view shows a bead only inside a wider vessel. */
  isHidden(bead: Bead): boolean {
    return this.outlines.every((outlines) => outlines.hides(bead));
  }

  /** False where every view outlines a much thinner vessel. */
  isAsWide({ position, radiusMm }: Bead): boolean {
    return this.outlines.some(
      (outlines) =>
        (outlines.at(position)?.radiusMm ?? Infinity) > IMAGE_FIT.leastOutlineShare * radiusMm,
    );
  }

  /** From each view that sees the bead. */
  supports(bead: Bead): Support[] {
    return this.sheets.map((sheet) => sheet.support(bead)).filter((support) => support !== null);
  }

  /** From strands that are shown: the backgrounds, the bolus's curves and its concentration. */
  learn(strands: readonly Strand[], withCurves = true): void {
    const beads = strands.flat();
    for (const sheet of this.sheets) sheet.learn(beads, withCurves);
    this.typicalPerMm = Math.min(
      median(beads.map(({ iodinePerMm }) => iodinePerMm)),
      Math.PI * IMAGE_FIT.widestTypicalMm ** 2 * this.scales.concentration,
    );
    this.misfit = median(beads.flatMap((bead) => this.supports(bead).map(({ left }) => left))) || 0;
    const slopes = strands.flatMap((strand) =>
      strand.map((_, at) => Math.abs(delayAt(strand, at, IMAGE_FIT.paceBeads))),
    );
    this.slownessSPerMm = Math.max(
      IMAGE_FIT.leastSlownessSPerMm,
      median(slopes) / this.scales.stepMm,
    );
    const { timesS } = this.planes[0].subtracted;
    this.calibre.learn(beads, dilutionOf(this.sheets[0].curves, timesS, beads));
  }

  /** Moves strands that are shown toward the images. */
  refine(strands: readonly Strand[], sweeps: number): void {
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (const group of groupsApart(strands, this.sheets)) {
        const steps = this.crew.map(group, (strand) => stepFor(strand, this));
        group.forEach((strand, at) => takeStep(strand, steps[at], this));
      }
    }
  }
}
