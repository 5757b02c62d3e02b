import { distance } from '../../geometry';
import { median } from '../../math';
import {
  beyondWallMm,
  childrenOf,
  isVein,
  stepLengthsMm,
  sumsOverSubtrees,
  type Lesion,
  type VesselNode,
  type VesselTree,
} from '../../vessel';

/** The tangle's false branches reach this far beyond its border, so vessels are judged outside it. */
const COLLAR_MM = 2.5;
/** What gets no further than this from the border is a loop or a spur of the tangle. */
const LEAST_REACH_MM = 8.5;
/** The tangle's shadow hides the end of a vessel, which may stop this far short of it. */
const HIDDEN_MM = 7;
/** The tangle leaves a vessel in doubt up to about this far from its border. */
const GUESS = { confidence: 0.7, reachMm: 12 };
/** A vein that fills this long after the nidus drains the brain, and only lies beside it. */
const LATEST_DRAINING_S = 1.5;

/** A tree, seen from a nidus. */
export class Surroundings {
  readonly nodes: readonly VesselNode[];
  readonly children: number[][];
  readonly stepsMm: number[];
  /** From the nidus's border. */
  readonly outsideMm: number[];
  /** Whether a node is in the nidus or its collar, or on a spur of them. The inlet never is. */
  readonly isNear: boolean[];
  /** The length of vessel from each node on. */
  readonly beyondMm: number[];
  /** When the nidus fills. */
  readonly arrivalS: number | null;
  private readonly lumensBeyond: number[];

  constructor(
    readonly tree: VesselTree,
    readonly nidus: Lesion,
  ) {
    const { nodes } = tree;
    this.nodes = nodes;
    this.children = childrenOf(tree);
    this.stepsMm = stepLengthsMm(tree);
    this.outsideMm = nodes.map(({ position }) => beyondWallMm(nidus, position));
    this.beyondMm = sumsOverSubtrees(tree, this.stepsMm);
    this.lumensBeyond = sumsOverSubtrees(
      tree,
      this.stepsMm.map((mm, at) => mm * nodes[at].radiusMm ** 2),
    );
    this.arrivalS =
      nidus.arrivalS ??
      medianArrivalS(nodes.filter((node, at) => this.outsideMm[at] < COLLAR_MM && !isVein(node)));
    this.isNear = this.withSpurs(this.withGuesses(nodes.map((_, at) => this.isInCollar(at))));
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
      way.push(allowed.reduce((a, b) => (this.lumensBeyond[b] > this.lumensBeyond[a] ? b : a)));
    }
    return way;
  }

  /** The first so many mm of a way. */
  startOf(way: readonly number[], lengthMm: number): number[] {
    let alongMm = 0;
    return way.filter((at, step) => {
      if (step) alongMm += distance(this.nodes[way[step - 1]].position, this.nodes[at].position);
      return alongMm <= lengthMm;
    });
  }

  private isInCollar(at: number): boolean {
    const node = this.nodes[at];
    const lateS = (node.arrivalS ?? NaN) - (this.arrivalS ?? NaN);
    if (at === 0 || (isVein(node) && lateS > LATEST_DRAINING_S)) return false;
    const isEnd = !this.children[at].length;
    return this.outsideMm[at] < (isEnd ? HIDDEN_MM : COLLAR_MM);
  }

  /** Behind the tangle in either view, a vessel's course is a guess. It counts from where it is sure again. */
  private withGuesses(isInCollar: boolean[]): boolean[] {
    const isGuess = (at: number): boolean =>
      at > 0 && this.nodes[at].confidence < GUESS.confidence && this.outsideMm[at] < GUESS.reachMm;
    const near = [...isInCollar.keys()].filter((at) => isInCollar[at]);
    for (const at of near) {
      for (const next of [this.nodes[at].parent, ...this.children[at]]) {
        if (isInCollar[next] || !isGuess(next)) continue;
        isInCollar[next] = true;
        near.push(next);
      }
    }
    return isInCollar;
  }

  private withSpurs(isInCollar: readonly boolean[]): boolean[] {
    const pieceOf: number[] = [];
    this.nodes.forEach(({ parent }, at) =>
      pieceOf.push(parent < 0 || isInCollar[parent] ? at : pieceOf[parent]),
    );
    const vessels = new Set(pieceOf.filter((_, at) => !at || this.outsideMm[at] > LEAST_REACH_MM));
    return isInCollar.map((isIn, at) => isIn || !vessels.has(pieceOf[at]));
  }
}

export function medianArrivalS(nodes: readonly VesselNode[]): number | null {
  const arrivalS = median(nodes.map((node) => node.arrivalS ?? NaN));
  return Number.isNaN(arrivalS) ? null : arrivalS;
}
