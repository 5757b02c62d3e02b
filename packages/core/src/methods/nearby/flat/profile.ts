/** The tables' steps, in blurs: between radii, and between distances from the axis. */
const RADIUS_STEP = 0.125;
const DISTANCE_STEP = 0.0625;
/** Beyond this many blurs from the wall, nothing of the tube is left. */
const EDGE_REACH = 3.5;

const tables: (Float32Array | undefined)[] = [];

/** The shadow of a cylinder under a Gaussian blur, scaled to 1 in the middle of the sharp one. */
export class Profile {
  /** Set by `read`: the value, and its derivatives by the distance and by the radius. */
  value = 0;
  byDistance = 0;
  byRadius = 0;

  private readonly narrower: Float32Array;
  private readonly wider: Float32Array;
  private readonly share: number;

  constructor(
    radiusPx: number,
    private readonly blurPx: number,
  ) {
    const size = radiusPx / blurPx / RADIUS_STEP;
    const below = Math.floor(size);
    this.narrower = tables[below] ??= tabulate(below * RADIUS_STEP);
    this.wider = tables[below + 1] ??= tabulate((below + 1) * RADIUS_STEP);
    this.share = size - below;
  }

  read(fromAxisPx: number): void {
    const { narrower, wider, share, blurPx } = this;
    const place = Math.min(Math.abs(fromAxisPx) / blurPx / DISTANCE_STEP, narrower.length - 2);
    const at = Math.floor(place);
    const growth = wider[at] - narrower[at];
    const inner = narrower[at] + share * growth;
    const fall = narrower[at + 1] + share * (wider[at + 1] - narrower[at + 1]) - inner;
    this.value = inner + (place - at) * fall;
    this.byDistance = (Math.sign(fromAxisPx) * fall) / (DISTANCE_STEP * blurPx);
    this.byRadius = growth / (RADIUS_STEP * blurPx);
  }
}

/** Sums the section in strips that crowd toward its walls. */
function tabulate(radius: number): Float32Array {
  const table = new Float32Array(Math.ceil((radius + EDGE_REACH) / DISTANCE_STEP));
  const strips = Math.ceil(8 + 3 * radius);
  for (let strip = 0; strip < strips; strip++) {
    const angle = (Math.PI * (strip + 0.5)) / strips;
    const middle = radius * Math.cos(angle);
    const area = (Math.sqrt(Math.PI / 2) * radius * Math.sin(angle) ** 2) / strips;
    for (let at = 0; at < table.length; at++) {
      const away = at * DISTANCE_STEP - middle;
      if (Math.abs(away) < EDGE_REACH + 1) table[at] += area * Math.exp(-0.5 * away * away);
    }
  }
  return table;
}
