import { usualPlacesOf, type Catalogue, type Labelled, type UsualPlace } from '../../catalogue';
import { addScaled, distance, heading, type Vec3 } from '../../geometry';
import { bestOf, median, sumOf } from '../../math';
import {
  childrenOf,
  isVein,
  stepLengthsMm,
  subtreeOf,
  summariseTree,
  VESSEL_TYPE,
  wayToRoot,
  type VesselTree,
} from '../../vessel';
import { lengthOfType } from './collaterals';
import { occlusionAt } from './describe';
import type { Occlusion } from './schema';
import {
  arteryTester,
  imageTester,
  isCollateral,
  isInViews,
  shareOf,
  type FlatVessels,
} from './territory';
import { BARE, CONFIDENCE, REACH_MM, STUMP } from './tuning';

const { ica, aca, mca, pca, vertebrobasilar, externalCarotid } = VESSEL_TYPE;

/** Where an artery ends. */
interface Tip {
  node: number;
  radiusMm: number;
  /** From the carotid or the basilar; the last node on that. */
  beyondMm: number;
  fork: number;
}

/** The most proximal first. A territory that does not fill tells that there is one, and a stump tells where. */
export function findOcclusions(
  { tree, fit, injection }: Labelled,
  catalogue: Catalogue,
  planes: readonly FlatVessels[],
): Occlusion[] {
  const { nodes } = tree;
  const views = planes.map(({ view }) => view);
  const tips = tipsOf(tree).filter(({ node }) => isInViews(views, nodes[node].position));
  const closedTrunk = injection.artery && trunkOcclusion(tree, tips, injection);
  if (closedTrunk || !fit) return closedTrunk ? [closedTrunk] : [];

  const { pose } = fit;
  const [hasArtery, isShown] = [arteryTester(tree), imageTester(planes)];
  function bareOf(
    type: number,
    isAcross = false,
  ): { places: UsualPlace[]; share: number; inImage: number } {
    const seen = usualPlacesOf({ pose }, catalogue, type, isAcross).filter(({ position }) =>
      isInViews(views, position),
    );
    const places = seen.filter(({ position }) => !hasArtery(position, REACH_MM.inSpace));
    const unshown = places.filter(({ position }) => !isShown(position, REACH_MM.inImage));
    return {
      places,
      share: shareOf(places) / shareOf(seen),
      inImage: shareOf(unshown) / shareOf(seen),
    };
  }
  /** Of the ends that could be its stump, the one that lies deepest in the bare territory for its distance. */
  function stumpInto(places: readonly UsualPlace[], candidates: readonly Tip[]): Tip | undefined {
    const awayMm = (node: number): number =>
      sumOf(places.map(({ position, share }) => share * distance(position, nodes[node].position))) /
      shareOf(places);
    const leading = candidates.filter(({ node, fork }) => awayMm(node) < awayMm(fork));
    return leading.length
      ? bestOf(leading, ({ node, radiusMm }) => Math.log(radiusMm) - awayMm(node) / 40)
      : undefined;
  }
  const within = (mm: number, ...types: number[]): Tip[] =>
    tips.filter(({ node, beyondMm }) => beyondMm <= mm && types.includes(nodes[node].type));

  // A doubtful tree has gaps of its own, so the images must be bare too.
  const isSure = summariseTree(tree).sureShare > BARE.sureTree;
  const isBelieved = ({ inImage }: { inImage: number }): boolean =>
    isSure || inImage > BARE.inImage;

  const found: Occlusion[] = [];
  if (injection.artery === 'carotid') {
    const middle = bareOf(mca);
    const ownMm = lengthOfType(tree, mca);
    if (middle.share > BARE.whole && ownMm < STUMP.closedMcaMm) {
      const stump = stumpInto(
        middle.places,
        within(STUMP.furthestMm.M1, mca, ica, aca, VESSEL_TYPE.unknown),
      );
      found.push(
        stump
          ? occlusionAt(tree, stump.node, CONFIDENCE.whole, 'M1')
          : atCarotidTip(tree, middle.places),
      );
    } else if (middle.share > BARE.division && isBelieved(middle)) {
      const trunk = [...nodes.keys()].filter((at) => nodes[at].naming?.name === 'M1');
      const leastMm = STUMP.divisionShare * median(trunk.map((at) => nodes[at].radiusMm));
      const wide = within(STUMP.furthestMm.M2, mca).filter(({ radiusMm }) => radiusMm > leastMm);
      const node = stumpInto(middle.places, wide)?.node ?? trunk.at(-1);
      if (node !== undefined) found.push(occlusionAt(tree, node, CONFIDENCE.division, 'M2'));
    }
  }
  const others =
    injection.artery === 'carotid'
      ? [{ type: aca, isAcross: false }]
      : [false, true].map((isAcross) => ({ type: pca, isAcross }));
  for (const { type, isAcross } of others) {
    const bare = bareOf(type, isAcross);
    const stumps = within(STUMP.furthestMm.other, type).filter(
      ({ beyondMm }) => beyondMm > STUMP.leastMm,
    );
    const isShort = lengthOfType(tree, type) < STUMP.furthestMm.other;
    const stump =
      bare.share > (isShort ? BARE.whole : BARE.variant) &&
      isBelieved(bare) &&
      stumpInto(bare.places, stumps);
    if (stump) found.push(occlusionAt(tree, stump.node, CONFIDENCE.variant));
  }
  return found.sort((a, b) => (a.beyondCarotidMm ?? 0) - (b.beyondCarotidMm ?? 0));
}

/** A short stump is lost in the fork, so the mark goes halfway along the longest such. */
function atCarotidTip(tree: VesselTree, bare: readonly UsualPlace[]): Occlusion {
  const node = Math.max(
    0,
    tree.nodes.findLastIndex(({ type }) => type === ica),
  );
  const found = occlusionAt(tree, node, CONFIDENCE.withoutStump, 'M1');
  const onward = bare
    .filter(({ position }) => distance(position, found.position) < STUMP.furthestMm.M1 / 2)
    .reduce<Vec3>(
      (sum, { position, share }) => addScaled(sum, heading(found.position, position), share),
      [0, 0, 0],
    );
  const beyondCarotidMm = STUMP.lostMm / 2;
  return {
    ...found,
    beyondCarotidMm,
    position: addScaled(found.position, heading([0, 0, 0], onward), beyondCarotidMm),
  };
}

/** Those of the arteries that fill from the inlet. */
function tipsOf(tree: VesselTree): Tip[] {
  const { nodes } = tree;
  const [children, stepsMm] = [childrenOf(tree), stepLengthsMm(tree)];
  return subtreeOf(tree, 0)
    .filter((at) => !children[at].length && !isVein(nodes[at]) && !isCollateral(nodes[at]))
    .map((node) => {
      const way = wayToRoot(tree, node);
      const trunk = way.findIndex(
        (at) => at !== node && (nodes[at].type === ica || nodes[at].type === vertebrobasilar),
      );
      const beyond = trunk < 0 ? way : way.slice(0, trunk);
      return {
        node,
        radiusMm: median(way.slice(0, STUMP.span).map((at) => nodes[at].radiusMm)),
        beyondMm: sumOf(beyond.map((at) => stepsMm[at])),
        fork: way[Math.min(way.length - 1, Math.max(beyond.length, STUMP.span))],
      };
    });
}

/** A carotid or a basilar that ends in full width, and feeds nothing in the brain. */
function trunkOcclusion(
  tree: VesselTree,
  tips: readonly Tip[],
  { artery, side }: Labelled['injection'],
): Occlusion | null {
  const { nodes } = tree;
  const trunkTypes: number[] = [ica, vertebrobasilar, externalCarotid];
  const fedMm = sumOf(
    stepLengthsMm(tree).filter(
      (_, at) =>
        !trunkTypes.includes(nodes[at].type) &&
        !isVein(nodes[at]) &&
        nodes[at].radiusMm < STUMP.trunkRadiusMm,
    ),
  );
  const wide = tips.filter(
    ({ node, radiusMm }) => radiusMm > STUMP.trunkRadiusMm && nodes[node].type !== externalCarotid,
  );
  const isStump =
    summariseTree(tree).lengthMm - lengthOfType(tree, externalCarotid) < STUMP.closedMcaMm;
  if (!isStump || artery === 'external' || fedMm > STUMP.unfedMm || !wide.length) return null;
  const { node } = bestOf(wide, (tip) => nodes[tip.node].position[2]);
  const isCarotid = artery === 'carotid';
  return {
    ...occlusionAt(tree, node, CONFIDENCE.withoutStump, isCarotid ? 'ICA' : 'BA'),
    side: isCarotid ? side : null,
  };
}
