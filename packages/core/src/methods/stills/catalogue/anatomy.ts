import {
  Field,
  flowLikelihood,
  inPatient,
  placed,
  TERRITORIES,
  turned,
  type Catalogue,
  type Fit,
} from '../../../catalogue';
import { dot, type Vec3 } from '../../../geometry';
import type { Oddity } from '../depths';
import { ANATOMY } from '../tuning';

/** The aligned catalogue, as a preference among the vessels that the images allow. */
export class Anatomy {
  /** In the patient, where the arteries usually start. */
  readonly origins: Vec3[];
  private readonly field: Field;

  constructor(
    catalogue: Catalogue,
    private readonly fit: Fit,
  ) {
    const cells = fit.own.flatMap(
      ({ type }) => catalogue.cells[TERRITORIES.findIndex((other) => other === type)],
    );
    this.field = new Field(cells, catalogue.rows.length);
    this.origins = fit.own.map(({ origin }) => inPatient(fit.pose, origin));
  }

  /** Bounded, so that a vessel that both views show plainly is drawn however unusual it is. */
  readonly oddity: Oddity = (point, flat, ray, costs) => {
    const side = this.read(point);
    const [density, x, y, z, xx, yy, xy, xz, yz] = side ? this.field.found : NOTHING;
    const share = 1 / (density + ANATOMY.density.none);
    const odd =
      Math.log((ANATOMY.density.usual + ANATOMY.density.none) * share) /
      Math.log(1 + ANATOMY.density.usual / ANATOMY.density.none);
    const [u, v] = [this.inFrame(flat, side), this.inFrame(ray, side)];
    const zz = density - xx - yy;
    const form = (a: Vec3, b: Vec3): number =>
      a[0] * (xx * b[0] + xy * b[1] + xz * b[2]) +
      a[1] * (xy * b[0] + yy * b[1] + yz * b[2]) +
      a[2] * (xz * b[0] + yz * b[1] + zz * b[2]);
    const anyWay =
      ANATOMY.oddity.place * Math.max(0, odd) + (ANATOMY.oddity.axis * share * density) / 3;
    costs[0] = anyWay - ANATOMY.oddity.axis * share * form(u, u);
    costs[1] = -2 * ANATOMY.oddity.axis * share * form(u, v);
    costs[2] = anyWay - ANATOMY.oddity.axis * share * form(v, v);
    costs[3] = -ANATOMY.oddity.flow * share * dot([x, y, z], u);
    costs[4] = -ANATOMY.oddity.flow * share * dot([x, y, z], v);
  };

  /** The logarithm of how much likelier the flow is to run this way than the opposite way. */
  downstream(point: Vec3, direction: Vec3): number {
    const side = this.read(point);
    if (!side) return 0;
    const { found } = this.field;
    const by = ANATOMY.flowTrust / (found[0] + ANATOMY.density.none);
    const flow = this.inFrame(direction, side);
    const [along, against] = [by, -by].map((sign) =>
      flowLikelihood(sign * found[1], sign * found[2], sign * found[3], flow),
    );
    return Math.log(along / against);
  }

  /** -1 where it was read across the midline, and 0 where there is nothing. */
  private read(point: Vec3): number {
    const [x, y, z] = placed(this.fit.pose, point);
    const side = x < 0 && this.fit.across.length ? -1 : 1;
    return this.field.read(side * x, y, z) ? side : 0;
  }

  private inFrame(direction: Vec3, side: number): Vec3 {
    const [x, y, z] = turned(this.fit.pose, direction);
    return [side * x, y, z];
  }
}

const NOTHING = new Float64Array(9);
