import { distance } from '../geometry';
import type { Lesion, VesselNode } from '../tree';
import { outsideMm } from './marked-nidus';

/** The tangle's false branches reach this far beyond its border, so vessels are judged outside it. */
const COLLAR_MM = 2.5;
/** What leaves the collar by less than this is a loop or a spur of the tangle. */
const LEAST_REACH_MM = 3;
/** A side branch that is shorter than this makes no fork. */
const LEAST_BRANCH_MM = 10;

/** A tree, seen from a nidus. */
export class Surroundings {
  readonly children: number[][];
  /** From the nidus's border. */
  readonly outsideMm: number[];
  /** Whether a node is in the nidus or its collar, or on a spur of them. The inlet never is. */
  readonly isNear: boolean[];
  /** The length of vessel from each node on. */
  readonly beyondMm: number[];
  private readonly beyondMm3: number[];

  constructor(
    readonly nodes: readonly VesselNode[],
    readonly nidus: Lesion,
  ) {
    this.children = nodes.map(() => []);
    nodes.forEach(({ parent }, at) => this.children[parent]?.push(at));
    this.outsideMm = nodes.map(({ position }) => outsideMm(nidus, position));
    this.beyondMm = this.sumsBeyond((at) => this.stepMm(at));
    this.beyondMm3 = this.sumsBeyond((at) => this.stepMm(at) * nodes[at].radiusMm ** 2);

    const isInCollar = this.outsideMm.map((mm) => mm < COLLAR_MM);
    const pieceOf: number[] = [];
    nodes.forEach(({ parent }, at) =>
      pieceOf.push(parent < 0 || isInCollar[parent] ? at : pieceOf[parent]),
    );
    const reaching = new Set(
      pieceOf.filter((_, at) => this.outsideMm[at] > COLLAR_MM + LEAST_REACH_MM),
    );
    this.isNear = nodes.map((_, at) => at > 0 && (isInCollar[at] || !reaching.has(pieceOf[at])));
  }

  stepMm(at: number): number {
    const { position, parent } = this.nodes[at];
    return parent < 0 ? 0 : distance(position, this.nodes[parent].position);
  }

  /** From a node toward its root, for as long as `goesTo` allows. */
  rootward(from: number, goesTo: (at: number) => boolean): number[] {
    const way = [from];
    for (let at = this.nodes[from].parent; at >= 0 && goesTo(at); at = this.nodes[at].parent) {
      way.push(at);
    }
    return way;
  }

  /** From a node toward a tip, at each fork into the allowed child that holds most lumen. */
  tipward(from: number, goesTo: (at: number) => boolean): number[] {
    const way = [from];
    for (const at of way) {
      const allowed = this.children[at].filter(goesTo);
      if (!allowed.length) break;
      way.push(allowed.reduce((a, b) => (this.beyondMm3[b] > this.beyondMm3[a] ? b : a)));
    }
    return way;
  }

  /** Whether a vessel of some length leaves here, outside the collar, beside the one that goes on. */
  isFork(at: number): boolean {
    const long = this.children[at].filter((child) => this.beyondMm[child] >= LEAST_BRANCH_MM);
    return long.length > 1;
  }

  /** The first so many mm of a way. */
  startOf(way: readonly number[], lengthMm: number): number[] {
    let alongMm = 0;
    return way.filter((at, step) => {
      if (step) alongMm += distance(this.nodes[way[step - 1]].position, this.nodes[at].position);
      return alongMm <= lengthMm;
    });
  }

  private sumsBeyond(figureOf: (at: number) => number): number[] {
    const sums = this.nodes.map((_, at) => figureOf(at));
    for (let at = sums.length - 1; at > 0; at--) {
      if (this.nodes[at].parent >= 0) sums[this.nodes[at].parent] += sums[at];
    }
    return sums;
  }
}
