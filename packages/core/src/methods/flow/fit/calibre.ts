import { clamp } from '../../../image';
import { median, percentile } from '../../../math';
import { radiusFor, type Scales } from '../scales';
import type { Bead } from '../strand';
import { CALIBRE } from '../tuning';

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
    return clamp(radiusMm, CALIBRE.thinnestRadius * this.scales.blurMm, CALIBRE.widestRadiusMm);
  }

  /** From beads whose widths have been fitted. */
  learn(beads: readonly Bead[], dilution: (arrivalS: number) => number): void {
    this.dilution = dilution;
    const leastWideMm = percentile(
      beads.map(({ radiusMm }) => radiusMm),
      CALIBRE.wideShare,
    );
    const wide = beads.filter(
      ({ radiusMm, iodinePerMm }) => radiusMm >= leastWideMm && iodinePerMm > 0,
    );
    if (!wide.length) return;
    this.concentration *= median(wide.map((bead) => this.linearMm(bead) / bead.radiusMm)) ** 2;
    this.wideMm = median(wide.map(({ radiusMm }) => radiusMm));
    const [fromMm, toMm] = CALIBRE.middlingRadii.map((blurs) => blurs * this.scales.blurMm);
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
    return clamp(radiusMm / this.wideMm, CALIBRE.linearShare, 1);
  }
}
