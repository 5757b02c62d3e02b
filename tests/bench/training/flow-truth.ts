import { bestOf, median } from '@vessel3d/core/math';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

import { distance, dot, PointIndex, type Vec3 } from '@vessel3d/core/geometry';
import { wayToRoot, type Station, type VesselNode } from '@vessel3d/core/vessel';
import {
  beadOf,
  bridgeOf,
  tangentsOf,
  type Offer,
} from '../../../packages/core/src/methods/flow/link/offers';
import type { IodineField } from '@vessel3d/core/methods/flow';
import { heading } from '../../../packages/core/src/geometry/vector';
import { courseOf, type Way } from '../../../packages/core/src/methods/flow/reroute/ways';
import type { Bead, Strand } from '../../../packages/core/src/methods/flow/strand';
import { readTree } from '../support/data';
import { movedOnto } from '../support/moved-onto';

/** As in score_tree.py, plus a little for the true nodes being 0.8 mm apart. */
const TOLERANCE_MM = 1.04;
/** A bead narrower than this share of its vessel only shadows another bead. */
const SHADOW_SHARE = 0.55;
/** A route may stray this much further from the true one and still be right. */
const ROUTE_SLACK_MM = 1;
/** Of two true vessels near a bead, one that is a second out of time counts as this much further. */
const MM_PER_S = 5;
/** A link may attach this far beyond the true fork, and skip this much more than its own length. */
const OVERSHOOT_MM = 4;
const DETOUR = { share: 1.6, mm: 5 };
/** A bridge may stray from so many of the true nodes that it stands for. */
const MOST_MISSED_NODES = 5;
/** A vessel is known by a bead this far into it, and a way's parent by so many. */
const CLEAR_BEADS = 5;
const JOINED_BEADS = 20;

/** Says which beads and links are right. */
export class Truth {
  private readonly nodes: VesselNode[];
  private readonly index: PointIndex;
  /** The field's arrivals less the true ones: a run may have lost its first frames. */
  private readonly clockS: number;
  private readonly depthsMm: number[] = [];

  /** The simulator's twigs are true vessels too, though they are not scored. */
  constructor(folder: string, field: IodineField) {
    const { nodes: scored } = readTree(join(folder, 'truth.swc'));
    const extras = join(folder, 'extras.swc');
    const twigs = (existsSync(extras) ? readTree(extras).nodes : []).map((node) => ({
      ...node,
      parent:
        node.parent < 0
          ? scored.findIndex(({ position }) => !distance(position, node.position))
          : node.parent + scored.length,
    }));
    const voxels = new PointIndex(field.positionsMm, 1);
    const nodes = (this.nodes = movedOnto(
      [...scored, ...twigs],
      voxels,
      (voxel) => field.iodine[voxel] ** 2,
    ));
    this.index = PointIndex.of(nodes, 3);
    this.clockS = median(
      nodes.flatMap(({ position, arrivalS }) => {
        const near = voxels.near(position, 0.5);
        return near.length
          ? field.arrivalS[bestOf(near, (at) => field.iodine[at])] - (arrivalS ?? 0)
          : [];
      }),
    );
    for (const { position, parent } of nodes) {
      this.depthsMm.push(
        parent < 0 ? 0 : this.depthsMm[parent] + distance(position, nodes[parent].position),
      );
    }
  }

  holds({ position, radiusMm }: Bead): boolean {
    return this.near(position, 0).some(
      (node) => radiusMm > SHADOW_SHARE * this.nodes[node].radiusMm,
    );
  }

  allows(offer: Offer): boolean {
    const [parent, child] = [beadOf(offer.from), beadOf(offer.to)];
    const [from, to] = [this.nodeOf(parent), this.nodeOf(child)];
    if (from < 0 || to < 0) return false;
    const { nodes, depthsMm } = this;
    const before = nodes[to].parent < 0 ? to : nodes[to].parent;
    const flow = heading(nodes[before].position, nodes[Math.max(to, before + 1)].position);
    if (dot(flow, tangentsOf(offer)[1]) < 0) return false;
    let [a, b] = [from, to];
    const way: number[] = [];
    while (a !== b && a >= 0 && b >= 0) {
      if (a > b) a = nodes[a].parent;
      else b = nodes[way[way.push(b) - 1]].parent;
    }
    const longestMm = DETOUR.share * distance(parent.position, child.position) + DETOUR.mm;
    if (a !== b || depthsMm[from] - depthsMm[a] > OVERSHOOT_MM) return false;
    if (depthsMm[to] - depthsMm[a] > longestMm) return false;
    const drawn = [parent, ...bridgeOf(offer, 1), child];
    const missed = way.filter((node) =>
      drawn.every(
        ({ position }) => distance(position, nodes[node].position) > TOLERANCE_MM + ROUTE_SLACK_MM,
      ),
    );
    return missed.length <= MOST_MISSED_NODES;
  }

  /** Whether a way keeps to the true one, from the vessel back to where both run together. */
  feeds(way: Way, vessel: Strand): boolean {
    const last = this.nodeOf(vessel[Math.min(CLEAR_BEADS, vessel.length - 1)]);
    if (last < 0) return false;
    const trueWay = wayToRoot({ nodes: this.nodes }, last).map((node) => this.nodes[node]);
    const isOn = (course: readonly Station[]): ((point: Station) => boolean) => {
      const index = PointIndex.of(course, 3);
      return ({ position, radiusMm }) =>
        index.near(position, Math.max(TOLERANCE_MM, radiusMm) + ROUTE_SLACK_MM).length > 0;
    };
    const [isTrue, isDrawn] = [trueWay, [...courseOf(way, Infinity), ...vessel]].map(isOn);
    const drawn = courseOf(way, JOINED_BEADS);
    const missed = trueWay.slice(0, CLEAR_BEADS + drawn.length).filter((node) => !isDrawn(node));
    const strays = drawn.filter((bead) => !isTrue(bead));
    return Math.max(missed.length, strays.length) <= MOST_MISSED_NODES;
  }

  private near(position: Vec3, slackMm: number): number[] {
    return this.index.near(position, 3 + slackMm).filter((node) => {
      const { position: at, radiusMm } = this.nodes[node];
      return distance(at, position) <= Math.max(TOLERANCE_MM, radiusMm) + slackMm;
    });
  }

  private nodeOf({ position, arrivalS }: Bead): number {
    const offMm = (node: number): number =>
      distance(this.nodes[node].position, position) +
      MM_PER_S * Math.abs((this.nodes[node].arrivalS ?? 0) + this.clockS - arrivalS);
    const near = this.near(position, ROUTE_SLACK_MM);
    return near.length ? near.reduce((a, b) => (offMm(b) < offMm(a) ? b : a)) : -1;
  }
}
