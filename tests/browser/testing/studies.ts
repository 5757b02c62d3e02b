import { createPhantom } from '@vessel3d/core/phantom';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { findOrthanc } from '../../../platform-config/local-viewer/orthanc';
import { startLocalViewer } from '../../../platform-config/local-viewer/server';
import type { OhifVersion } from '../../../platform-config/local-viewer/stock-ohif';
import { launchChromium, newPage } from './browser';
import { Viewer } from './viewer';

export const phantom = createPhantom('asymmetric');

/** Where a point in the patient falls in the frontal (0) or the left lateral (1), by similar triangles. */
export function pixelOf(plane: number, [x, y, z]: readonly number[]) {
  const { geometry, columns } = phantom.runs[plane];
  const [across, towardDetector] = plane === 0 ? [x, -y] : [y, x];
  const scale =
    geometry.sourceToDetectorMm /
    (geometry.sourceToIsocentreMm + towardDetector) /
    geometry.pixelSpacingMm[0];
  return { x: (columns - 1) / 2 + across * scale, y: (columns - 1) / 2 - z * scale };
}

export function nodeNearest(point: readonly number[]) {
  const distance = ({ position }) =>
    Math.hypot(...position.map((value, axis) => value - point[axis]));
  return phantom.tree.nodes.reduce((best, node) => (distance(node) < distance(best) ? node : best));
}

/** The place on the vessel that lies this far upstream of a point. */
export function shortOf(point: readonly number[], awayMm: number) {
  const { nodes } = phantom.tree;
  let node = nodeNearest(point);
  while (Math.hypot(...node.position.map((value, axis) => value - point[axis])) < awayMm)
    node = nodes[node.parent];
  return node.position;
}

/** By patient name: the arguments for DCMTK's dcmodify that alter each plane's header. */
export type StudyPlans = Record<string, string[][]>;

/** Starts what the browser talks to in place of the local viewer. */
export type Front = (target: string) => Promise<{ url: string; stop(): void }>;

interface Site {
  /** Sites come with and without cross-origin isolation, and so do the tests. */
  isIsolated?: boolean;
  ohifVersion?: OhifVersion;
  front?: Front;
}

/** Serves a study of `runs` for each plan, for the tests of one file. */
export function serveStudies(
  plans: StudyPlans,
  source: 'archive' | 'files' = 'archive',
  runs = phantom.runs,
  site: Site = {},
) {
  function write(folder: string) {
    const studyUids: Record<string, string> = {};
    for (const [name, edits] of Object.entries(plans)) {
      writePhantomRuns(runs, {
        patientName: name,
        patientId: name,
        description: 'Test',
      }).forEach((run, plane) => {
        const file = path.join(folder, `${name}-${run.fileName}`);
        writeFileSync(file, run.bytes);
        if (edits[plane])
          execFileSync('dcmodify', ['--no-backup', '--ignore-missing-tags', ...edits[plane], file]);
        studyUids[name] = run.studyUid;
      });
    }
    return studyUids;
  }
  return serveFiles(write, source, site);
}

/** `write` fills a folder, and gives each study's UID by the name that the tests call it. */
export function serveFiles(
  write: (folder: string) => Record<string, string>,
  source: 'archive' | 'files' = 'archive',
  { ohifVersion, front, isIsolated = source === 'archive' && !front }: Site = {},
) {
  const folder = mkdtempSync(path.join(tmpdir(), 'vessel3d-'));
  let studyUids, server, entrance, browser;
  let opened: Viewer[] = [];

  beforeAll(async () => {
    mkdirSync(path.join(folder, 'files'));
    studyUids = write(path.join(folder, 'files'));
    const install = findOrthanc();
    if (!install) throw new Error('Orthanc is not installed: run `npm test`');
    const archive = source === 'archive' ? { install, folder: path.join(folder, 'archive') } : null;
    server = await startLocalViewer({
      port: 0,
      folders: [path.join(folder, 'files')],
      archive,
      ohifVersion,
      isIsolated,
    });
    expect(server.faults).toEqual([]);
    entrance = await front?.(server.url);
    browser = await launchChromium();
  });

  afterEach(async () => {
    const viewers = opened;
    opened = [];
    for (const viewer of viewers) await viewer.close();
    expect(viewers.flatMap((viewer) => viewer.errors)).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    entrance?.stop();
    await server?.stop();
    rmSync(folder, { recursive: true, force: true });
  });

  /** A browser with nothing stored in it. */
  return async function viewerFor(name: string): Promise<Viewer> {
    const { page, errors } = await newPage(browser);
    const viewer = new Viewer(
      page,
      errors,
      (entrance ?? server).url,
      studyUids[name],
      folder,
      server.url,
    );
    opened.push(viewer);
    return viewer;
  };
}
