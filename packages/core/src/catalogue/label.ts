import {
  arteryOf,
  isVein,
  lacksSource,
  stepLengthsMm,
  VESSEL_TYPE,
  type InjectedArtery,
  type Remark,
  type VesselName,
  type VesselTree,
} from '../vessel';
import { alignTree, arteryOfLayout, type AlignOptions, type Fit } from './align';
import type { Catalogue } from './catalogue';
import { nameCarotidBranches } from './carotid-branches';
import { chancesOf } from './chances';
import { nameCollaterals } from './collaterals';
import { beyondNeck } from './neck';
import { isBrain } from './recognise';
import { remarksOn } from './remarks';
import { forget, forgetImplausible, nameSegments } from './segments';
import { territoriesOf } from './territory';
import { nameVertebrobasilar } from './vertebrobasilar';

/** Below this chance a vessel stays unknown. */
const LEAST_CHANCE = 0.6;
/** In a carotid's tree, a shorter vessel is not called the PCA. */
const LEAST_PCA_MM = 100;
/** In the logarithm of the chance: what tells one side or artery from the other, and a mirror image from the tree. */
const MARGIN = { side: 3, artery: 3, mirror: 12 };

/** No mirror image is trusted this much, so none need be tried. */
const PLAINLY_RIGHT = 0.98;

/** A protocol's name often stays from the run before. */
const OVERRULES_HINT = 0.9;

const MIRRORS = [
  {
    signs: [-1, 1],
    text: 'front to back; if so the result is mirrored: check which way the lateral view faces',
  },
  {
    signs: [1, -1],
    text: "head to foot; if so the result is mirrored: check the images' orientation",
  },
] as const;

export interface LabelOptions extends Pick<AlignOptions, 'unscaled' | 'artery'> {
  /** The side that the header says was injected. */
  statedSide?: VesselName['side'];
  /** The artery that the header names. It decides unless the vessels plainly are another's. */
  hinted?: InjectedArtery['artery'];
}

export interface Labelled {
  /** The same nodes, with types and names. Veins and other kinds keep their type. */
  tree: VesselTree;
  /** As the vessels show it. */
  injection: InjectedArtery;
  remarks: Remark[];
  warnings: string[];
  /** How the catalogue lies in the patient; absent where nothing is named. */
  fit?: Pick<Fit, 'pose'>;
}

/** Names a tree's arteries, wherever it lies and whichever of them it holds. */
export function labelTree(
  input: VesselTree,
  catalogue: Catalogue,
  options: LabelOptions = {},
): Labelled {
  const tree = { nodes: input.nodes.map((node) => ({ ...node })) };
  const isOpen = ({ type }: { type: number }): boolean =>
    !isVein({ type }) &&
    type !== VESSEL_TYPE.vertebrobasilar &&
    type !== VESSEL_TYPE.externalCarotid;
  tree.nodes.filter(isOpen).forEach(forget);
  const { fit, mirror } = hintedFit(beyondNeck(tree), catalogue, options);
  const { hinted = null, statedSide = null } = options;
  if (!fit || !isBrain(fit) || fit.arteryMargin < MARGIN.artery) {
    const text =
      fit && isBrain(fit)
        ? 'The vessels fit a carotid and a vertebral injection alike, so none is named: state the injection.'
        : "The vessels do not fit a brain's arteries, so none is named.";
    return {
      tree,
      injection: { artery: hinted, side: hinted && statedSide },
      remarks: [{ kind: 'unnamed', text }],
      warnings: [],
    };
  }
  const seenSide = fit.sideMargin >= MARGIN.side && !mirror ? fit.side : null;
  // Either vertebral artery fills either PCA.
  const isCarotids = !fit.across.length && fit.own.some(({ type }) => type !== VESSEL_TYPE.pca);
  const isContradicted = isCarotids && seenSide && (options.statedSide ?? seenSide) !== seenSide;
  const side = isContradicted ? null : seenSide;
  const territories = territoriesOf(catalogue);
  const { places, chances } = chancesOf(tree, fit, territories);
  tree.nodes.forEach((node, at) => {
    const place = places[chances[at].indexOf(Math.max(...chances[at]))];
    if (!place || !isOpen(node)) return;
    const { type } = place.territory;
    const chance = places.reduce(
      (sum, other, n) => sum + (other?.territory.type === type ? chances[at][n] : 0),
      0,
    );
    const name = arteryOf(type);
    if (!name || chance < LEAST_CHANCE) return;
    node.type = type;
    node.naming = {
      name,
      side: side && place.isAcross ? (side === 'left' ? 'right' : 'left') : side,
      confidence: Math.min(1, chance) * fit.trust,
    };
  });
  forgetShortPca(tree, fit);
  forgetUnfed(tree);
  const collaterals = nameCollaterals(tree, territories);
  nameSegments(tree, fit.pose, territories);
  const artery = arteryOfLayout(fit.own);
  if (artery === 'vertebral') nameVertebrobasilar(tree, fit.trust);
  else nameCarotidBranches(tree, fit.pose);
  forgetImplausible(tree);
  const warnings = [
    mirror && `The arteries fit the usual anatomy better when turned ${mirror}.`,
    isContradicted &&
      `The arteries look like the ${seenSide} side's, but the ${options.statedSide} is stated; if that is so the result is mirrored: check the frontal view's orientation.`,
  ].filter((warning) => typeof warning === 'string');
  const injection = { artery, side: isCarotids ? side : hinted === artery ? statedSide : null };
  return {
    tree,
    injection,
    remarks: [...remarksOn(tree, fit, catalogue), ...collaterals],
    warnings,
    fit: { pose: fit.pose },
  };
}

/** Whether an unscaled tree clearly faces forward, or clearly is its mirror image front to back. */
export function facingOf(tree: VesselTree, catalogue: Catalogue): 'forward' | 'backward' | null {
  const [forward, backward] = [1, -1].map((sign) =>
    alignTree(beyondNeck(tree), catalogue, { unscaled: true, signs: [sign, 1] }),
  );
  if (!forward || !backward) return null;
  const margin = forward.score - backward.score;
  if (Math.abs(margin) < MARGIN.mirror || !isBrain(margin > 0 ? forward : backward)) return null;
  return margin > 0 ? 'forward' : 'backward';
}

function forgetUnfed(tree: VesselTree): void {
  const isUnfed = lacksSource(tree);
  tree.nodes.filter(({ naming }, at) => naming && isUnfed[at]).forEach(forget);
}

/** The anterior choroidal artery runs beside the PCA, and BraVa has none. */
function forgetShortPca(tree: VesselTree, { own }: Fit): void {
  const isPca = ({ type }: { type: number }): boolean => type === VESSEL_TYPE.pca;
  const lengthMm = stepLengthsMm(tree).reduce(
    (sum, mm, at) => sum + (isPca(tree.nodes[at]) ? mm : 0),
    0,
  );
  if (lengthMm < LEAST_PCA_MM && !own.some(isPca)) tree.nodes.filter(isPca).forEach(forget);
}

function hintedFit(
  tree: VesselTree,
  catalogue: Catalogue,
  options: LabelOptions,
): ReturnType<typeof bestFit> {
  const best = bestFit(tree, catalogue, options);
  const { hinted, artery } = options;
  if (!hinted || artery || !best.fit) return best;
  const { trust, own, arteryMargin } = best.fit;
  const isPlain = arteryMargin >= MARGIN.artery;
  if (isPlain && (trust > OVERRULES_HINT || arteryOfLayout(own) === hinted)) return best;
  return hinted === 'external'
    ? { fit: null, mirror: null }
    : bestFit(tree, catalogue, { ...options, artery: hinted });
}

function bestFit(
  tree: VesselTree,
  catalogue: Catalogue,
  options: LabelOptions,
): { fit: Fit | null; mirror: string | null } {
  const fit = alignTree(tree, catalogue, options);
  if (fit && fit.trust > PLAINLY_RIGHT) return { fit, mirror: null };
  let best = { fit, mirror: null as string | null, score: (fit?.score ?? 0) + MARGIN.mirror };
  for (const { signs, text } of MIRRORS) {
    const other = alignTree(tree, catalogue, { ...options, signs });
    if (other && other.score > best.score) best = { fit: other, mirror: text, score: other.score };
  }
  return best;
}
