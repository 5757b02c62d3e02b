import { clamp } from '../../../image';
import { median, percentile } from '../../../math';
import { radiusFor, type Scales } from '../scales';
import type { Bead } from '../strand';

/** The widest beads, whose width the images resolve best, fix the concentration. */
const WIDE_SHARE = 0.98;
/** Beads of these radii, in blurs, are the narrowest whose width can be measured. */
const MIDDLING_RADII = [2, 3.5];
/** Vessels under this share of the widest radius are too faint to saturate an image. */
const LINEAR_SHARE = 0.25;
/** A faded bead keeps a width, so that it can come back. In blurs. */
const THINNEST_RADIUS = 0.3;
const WIDEST_RADIUS_MM = 5;

/** From iodine per mm, which measures a cross-section even below a pixel, to a radius. */
export class Calibre {
  /** The attenuation per mm of a wide lumen at the bolus's peak, before it is diluted. */
  concentration: number;
  private dilution: (arrivalS: number) => number = () => 1;
  private wideMm = 1;
  /** 0 where contrast grows with a vessel's area, up to 1 where it grows only with its width. */
  private saturation = 0;

  constructor(private readonly scales: Scales) {
    this.concentration = scales.concentration;
  }

  radiusOf(bead: Bead): number {
    const linearMm = this.linearMm(bead);
    const radiusMm = linearMm * this.shareOfWide(linearMm) ** this.saturation;
    return clamp(radiusMm, THINNEST_RADIUS * this.scales.blurMm, WIDEST_RADIUS_MM);
  }

  /** From beads whose widths have been fitted. */
  learn(beads: readonly Bead[], dilution: (arrivalS: number) => number): void {
    this.dilution = dilution;
    const leastWideMm = percentile(
      beads.map(({ radiusMm }) => radiusMm),
      WIDE_SHARE,
    );
    const wide = beads.filter(
      ({ radiusMm, iodinePerMm }) => radiusMm >= leastWideMm && iodinePerMm > 0,
    );
    if (!wide.length) return;
    this.concentration *= median(wide.map((bead) => this.linearMm(bead) / bead.radiusMm)) ** 2;
    this.wideMm = median(wide.map(({ radiusMm }) => radiusMm));
    const [fromMm, toMm] = MIDDLING_RADII.map((blurs) => blurs * this.scales.blurMm);
    const exponents = beads.flatMap((bead) => {
      const linearMm = this.linearMm(bead);
      if (linearMm < fromMm || linearMm > Math.min(toMm, this.wideMm / 1.5)) return [];
      return [Math.log(bead.radiusMm / linearMm) / Math.log(this.shareOfWide(linearMm))];
    });
    this.saturation = clamp(median(exponents) || 0, 0, 1);
  }

  private linearMm({ iodinePerMm, arrivalS }: Bead): number {
    return radiusFor(iodinePerMm, this.concentration * this.dilution(arrivalS));
  }

  private shareOfWide(radiusMm: number): number {
    return clamp(radiusMm / this.wideMm, LINEAR_SHARE, 1);
  }
}
