import type { Choice } from '@vessel3d/core/correct';
import type { Pixel } from '@vessel3d/core/geometry';
import type { Colouring, Rgb } from '@vessel3d/core/projector';
import { subtreeOf, wayToRoot, type VesselTree } from '@vessel3d/core/vessel';
import { createStore, perCase } from '@vessel3d/host/session';
import type { Reviewed, Rough, Scene, Shaped } from '@vessel3d/host/worker';

export const EXTENTS = ['stretch', 'way', 'fed'] as const;

export interface Selection {
  node: number;
  stretch: readonly number[];
  extent: (typeof EXTENTS)[number];
  /** Of a doubt: other ways to it, which are drawn beside it. */
  choices?: readonly Choice[];
}

/** What the next click answers. */
export type Question =
  { kind: 'attach'; branch: number } | { kind: 'same'; first: (Pixel & { runId: string }) | null };

export type ShownScene = Scene & { legend: readonly { label: string; colour: Rgb }[] };

/** How the tree is being read. None of it is saved or undone. */
export interface ReadingState {
  /** The tree with the user's corrections. Node numbers below are into it. */
  shaped: Shaped | null;
  /** Shown until a first reconstruction has ended. Nothing can be done with it. */
  rough: Rough | null;
  /** Several injections, which the 3D viewport shows in place of the tree. */
  scene: ShownScene | null;
  /** It follows a moment later, as it needs the images. */
  reviewed: Omit<Reviewed, 'volume'> | null;
  /** An edit has not reached the tree yet. */
  isBehind: boolean;
  look: 'surface' | 'angiogram';
  colouring: Colouring;
  leastConfidence: number;
  /** By the titles of named vessels. */
  hiddenNames: readonly string[];
  nameColours: ReadonlyMap<string, Rgb>;
  followsBolus: boolean;
  showsOutline: boolean;
  dimsRest: boolean;
  pointed: number | null;
  selection: Selection | null;
  question: Question | null;
}

export const readingOf = perCase(() =>
  createStore<ReadingState>(() => ({
    shaped: null,
    rough: null,
    scene: null,
    reviewed: null,
    isBehind: false,
    look: 'surface',
    colouring: 'arrival',
    leastConfidence: 0,
    hiddenNames: [],
    nameColours: new Map(),
    followsBolus: false,
    showsOutline: false,
    dimsRest: true,
    pointed: null,
    selection: null,
    question: null,
  })),
);

/** What is lit, and what every action applies to. */
export function selectedNodes(tree: VesselTree, selection: Selection): readonly number[] {
  if (selection.extent === 'stretch') return selection.stretch;
  return selection.extent === 'way'
    ? wayToRoot(tree, selection.node).reverse()
    : subtreeOf(tree, selection.stretch[0]);
}
