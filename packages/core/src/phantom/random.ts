import { normalise, type Vec3 } from '../geometry';

/** Seeded, so that a phantom is the same on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed | 0;
  }

  /** 32 random bits: a golden-ratio counter through an integer hash. */
  bits(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  }

  between(low: number, high: number): number {
    return low + ((high - low) * (this.bits() + 0.5)) / 2 ** 32;
  }

  /** Standard normal, by Box and Muller. */
  normal(): number {
    const radius = Math.sqrt(-2 * Math.log(this.between(0, 1)));
    return radius * Math.cos(this.between(0, 2 * Math.PI));
  }

  direction(): Vec3 {
    return normalise([this.normal(), this.normal(), this.normal()]);
  }
}
