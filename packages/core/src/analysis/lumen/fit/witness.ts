import { clamp } from '../../../image';
import { weighEvidence, type Quadratic } from './evidence';
import type { Term } from './penalised';
import { NUDGE, PROFILE, profileOf, VIEW } from './profile';
import type { Sight } from './sight';

/** The views agree on a centre no better than their calibration. */
const OFFSET_SD_PX = 0.25;
/** The most that a sight's own offset, in pixels, and its density's logarithm may stray. */
const MOST_STRAY = { offsetPx: 3, logDensity: 1.5 };

/**
 * One sight during a fit. Its profile may lie a little beside the section's, and be a little denser
 * or fainter, so that a wall that is plain to see is not moved to explain either.
 */
export class Witness {
  /** Its own offset in mm, and the logarithm of its density over the section's. */
  readonly strays = [0, 0];
  misfit = 0;
  contrast = 0;
  private readonly sds: number[];
  private readonly mmPerPixel: number;
  private linearised?: { quadratic: Quadratic; profile: number[] };

  constructor(
    readonly sight: Sight,
    densitySd: number,
  ) {
    this.mmPerPixel = Math.hypot(sight.mmPerStep.x, sight.mmPerStep.y);
    // A slanted ray's chord is as unsure as the vessel's direction.
    this.sds = [OFFSET_SD_PX * this.mmPerPixel, densitySd / sight.sine ** 2];
  }

  profileFor(section: ArrayLike<number>, view: ArrayLike<number>): number[] {
    const profile = profileOf(this.sight, section, view);
    profile[PROFILE.offset] += this.strays[0];
    profile[PROFILE.density] += this.strays[1];
    return profile;
  }

  /** Its likelihood, linearised about these parameters: equation 4 of the second paper. */
  testify(section: readonly number[], view: readonly number[]): Term {
    const profile = this.profileFor(section, view);
    const { quadratic, misfit, contrast } = weighEvidence(this.sight, profile);
    this.misfit = misfit;
    this.contrast = contrast;
    this.linearised = { quadratic, profile };
    const loose = quadratic
      .copy()
      .loosen(PROFILE.offset, this.sds[0])
      .loosen(PROFILE.density, this.sds[1]);
    const slopes = [
      ...section.map((value, at) => this.profileFor(section.with(at, value + NUDGE), view)),
      ...view.map((value, at) => this.profileFor(section, view.with(at, value + NUDGE))),
    ];
    for (const slope of slopes) {
      for (let i = 0; i < profile.length; i++) slope[i] = (slope[i] - profile[i]) / NUDGE;
    }
    const size = slopes.length;
    const [precision, pull] = [new Float64Array(size * size), new Float64Array(size)];
    for (let i = 0; i < profile.length; i++) {
      const pulled =
        loose.pull(i) +
        loose.at(i, PROFILE.offset) * this.strays[0] +
        loose.at(i, PROFILE.density) * this.strays[1];
      for (let a = 0; a < size; a++) {
        let weighted = 0;
        for (let j = 0; j < profile.length; j++) weighted += loose.at(i, j) * slopes[a][j];
        pull[a] += slopes[a][i] * pulled;
        for (let b = a; b < size; b++) precision[a * size + b] += weighted * slopes[b][i];
      }
    }
    for (let a = 1; a < size; a++)
      for (let b = 0; b < a; b++) precision[a * size + b] = precision[b * size + a];
    const firstShared = VIEW.count * this.sight.view;
    return { section: this.sight.section, firstShared, sharedCount: VIEW.count, precision, pull };
  }

  /** Finds its strays anew, once the parameters have moved. */
  follow(section: readonly number[], view: readonly number[]): void {
    if (!this.linearised) return;
    const { quadratic, profile } = this.linearised;
    const moved = profileOf(this.sight, section, view);
    const limits = [MOST_STRAY.offsetPx * this.mmPerPixel, MOST_STRAY.logDensity];
    [PROFILE.offset, PROFILE.density].forEach((unknown, at) => {
      const pull = moved.reduce(
        (left, value, j) => left - quadratic.at(unknown, j) * (value - profile[j]),
        quadratic.pull(unknown),
      );
      const stray = pull / (quadratic.at(unknown, unknown) + 1 / this.sds[at] ** 2);
      this.strays[at] = clamp(stray, -limits[at], limits[at]);
    });
  }
}
