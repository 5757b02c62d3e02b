import { EditedTree, turnRound, type Knot } from '../../correct';
import { addScaled, distance, subtract } from '../../geometry';
import { isVein, orderArrivals, VESSEL_TYPE, wayUp, type VesselTree } from '../../vessel';
import { stubOf, type Crossing } from './crossings';
import type { Passage } from './passages';
import type { Surroundings } from './surroundings';
import type { Vein } from './veins';

const BRIDGE_STEP_MM = 0.8;

/** The tree without the tangle's false branches. Each method returns a way along the flow. */
export class Redrawing {
  private readonly forest: EditedTree;
  /** By their index in the tree as it was. */
  readonly knots: readonly Knot[];
  private readonly gone: Set<Knot>;

  constructor(private readonly around: Surroundings) {
    this.forest = new EditedTree(around.tree);
    this.knots = [...this.forest.knots];
    this.gone = new Set(this.knots.filter((_, at) => around.isNear[at]));
    for (const knot of this.knots) {
      if (knot.parent && this.gone.has(knot.parent) && !this.gone.has(knot)) orphan(knot);
    }
  }

  /** Null if the outflow already feeds the inflow. */
  join({ inflow, outflow, through, chance }: Passage): Knot[] | null {
    const [from, to] = [this.knots[inflow.outer], this.knots[outflow.outer]];
    if (wayUp(from).includes(to)) return null;
    const between = through?.map((at) => this.knots[at]) ?? this.bridge(from, to);
    for (const knot of between) this.gone.delete(knot);
    Object.assign(to, { parent: between.at(-1) ?? from, linkChance: chance });
    return between;
  }

  /** Keeps an artery up to the nidus's border. */
  enter(inflow: Crossing): Knot[] {
    const stub = stubOf(this.around, inflow).map((at) => this.knots[at]);
    for (const knot of stub) this.gone.delete(knot);
    return stub;
  }

  /** Types a vein, and roots it at its outlet. It must come after the arteries, which keep their nodes. */
  drain({ crossing, way, nodes }: Vein): Knot[] {
    const stub = stubOf(this.around, crossing).map((at) => this.knots[at]);
    const taken = stub.findIndex((knot) => !this.gone.has(knot));
    const free = taken < 0 ? stub : stub.slice(0, taken);
    const course = [...free.reverse(), ...way.map((at) => this.knots[at])];
    const own = new Set([...course, ...[...nodes].map((at) => this.knots[at])]);
    for (const knot of own) {
      knot.type = VESSEL_TYPE.vein;
      this.gone.delete(knot);
    }
    const outlet = course[course.length - 1];
    const joined = outlet.parent && isVein(outlet.parent) && !own.has(outlet.parent);
    const { parent } = outlet;
    turnRound(course.toReversed());
    Object.assign(outlet, { parent: joined ? parent : null, linkChance: 1 });
    return course;
  }

  /** `indexOf` gives a knot's place in the new tree. */
  finish(): { tree: VesselTree; indexOf: (knot: Knot) => number } {
    const { forest, gone } = this;
    for (const knot of forest.knots) {
      if (knot.parent && isVein(knot.parent) !== isVein(knot)) orphan(knot);
    }
    forest.remove(gone);
    const tree = forest.toGraph();
    orderArrivals(tree.nodes);
    const indices = new Map(tree.nodes.map(({ position }, at) => [position, at]));
    return { tree, indexOf: ({ position }) => indices.get(position) ?? -1 };
  }

  /** A straight guess, which is drawn as doubtful. */
  private bridge(from: Knot, to: Knot): Knot[] {
    const steps = Math.ceil(distance(from.position, to.position) / BRIDGE_STEP_MM);
    const bridge: Knot[] = [];
    for (let step = 1; step < steps; step++) {
      const share = step / steps;
      const isTimed = from.arrivalS !== null && to.arrivalS !== null;
      const mix = (a: number, b: number): number => a + share * (b - a);
      bridge.push({
        position: addScaled(from.position, subtract(to.position, from.position), share),
        radiusMm: Math.min(from.radiusMm, to.radiusMm),
        parent: bridge.at(-1) ?? from,
        type: to.type,
        arrivalS: isTimed ? mix(Number(from.arrivalS), Number(to.arrivalS)) : null,
        confidence: 0,
      });
    }
    this.forest.knots.push(...bridge);
    return bridge;
  }
}

function orphan(knot: Knot): void {
  Object.assign(knot, { parent: null, linkChance: 0 });
}
