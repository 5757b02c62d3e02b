import { withOrientationKept, type Report } from '@vessel3d/core/case';
import { makeDownload } from '@vessel3d/core/export';
import {
  DOWNLOAD_KINDS,
  needsTree,
  OUTPUT_KINDS,
  withRequiredKinds,
  type OutputKind,
} from '@vessel3d/core/output-kinds';
import { formatSwc, parseSwc } from '@vessel3d/core/vessel';
import { parseDicom } from 'dicom-parser';
import { decode } from 'fast-png';
import { copySource, joinFrames } from '../read';
import { downloadedText, errorsIn, headerOf, IODS, textOf, writeAll } from '../testing/outputs';
import { dumpReport, validationErrors } from '../testing/programs';
import { smallResult } from '../testing/results';
import { volumeIdentity, writeCase, writeOutputs, type DicomObject, type ResultToSave } from '.';
import type { Saving } from './derived';
import { writeReport } from './report';

// Two frames of the turn show as much as all of them. The command line's tests write the whole movie.
jest.mock('@vessel3d/core/export', () => {
  const real = jest.requireActual('@vessel3d/core/export');
  return { ...real, turningMovie: (result: ResultToSave) => real.turningMovie(result, 2, 128) };
});

const uidsOf = (objects: DicomObject[]) =>
  objects.flatMap((one) => [one.seriesUid, one.sopInstanceUid]);

const objects = writeAll(smallResult());
const known = uidsOf(objects);
const changedBy = (result: ResultToSave) =>
  writeAll(result)
    .filter((one) => !known.includes(one.sopInstanceUid) && !known.includes(one.seriesUid))
    .map(({ fileName }) => fileName);

function withRegion(name: string): ResultToSave {
  const result = smallResult();
  const regions = [{ id: 'a', name, centre: { x: 14, y: 0 }, radiusPx: 0.5 }];
  result.case.annotation.views = [{ runId: '1.2.3.1', rows: 33, columns: 47, lines: [], regions }];
  return result;
}

test('every object is valid, marked as research, and names its runs or its volume', () => {
  expect(objects).toHaveLength(8);
  expect(errorsIn(objects)).toEqual([]);
  expect(new Set(known).size).toBe(16);
  for (const { bytes, fileName, kind } of objects) {
    expect(parseDicom(bytes).string('x0008103e')).toMatch(
      /^v1 \d\d:\d\d .*Research reconstruction/,
    );
    if (kind === 'segmentation') continue;
    const named = ['1.2.3.1\0', '1.2.3.2\0'].map((uid) => textOf(bytes).includes(uid));
    expect(named).toEqual([!fileName.includes('plane-2'), !fileName.includes('plane-1')]);
  }
});

test('all that has a place lies in the frame of reference that was promised', () => {
  const { model, sources, case: saved } = smallResult();
  const { frameOfReferenceUid, ...uids } = volumeIdentity(
    model,
    sources,
    saved.result?.report as Report,
  );
  expect(objects[0]).toMatchObject(uids);
  const placed = objects.filter(({ kind }) => kind !== 'captures');
  expect(placed.filter(({ bytes }) => !textOf(bytes).includes(frameOfReferenceUid))).toEqual([]);
});

test('a correction keeps the frame of reference, and another placing of the runs does not', () => {
  const frameOf = ({ model, sources, case: saved }: ResultToSave) =>
    volumeIdentity(model, sources, saved.result?.report as Report).frameOfReferenceUid;
  const [corrected, moved] = [smallResult(), smallResult()];
  corrected.model.tree.nodes[2].radiusMm += 0.5;
  moved.model.planes = moved.model.planes.map((plane) => ({
    ...plane,
    view: { ...plane.view, source: [1, 2, 3] },
  }));
  expect(frameOf(corrected)).toBe(frameOf(smallResult()));
  expect(frameOf(moved)).not.toBe(frameOf(smallResult()));
});

test('every object names the method that made it', () => {
  const result = smallResult();
  result.case.result.report.method = 'catalogue';
  const names = writeAll(result).map(({ bytes }) => parseDicom(bytes).string('x00181030'));
  expect(names).toEqual(objects.map(() => 'vessel3d catalogue'));
});

test('an object refers only to outputs that are saved with it', () => {
  for (const { kind, bytes, fileName } of objects) {
    const named = objects.filter(
      (other) => other.fileName === fileName || textOf(bytes).includes(other.sopInstanceUid),
    );
    expect(named.map((other) => other.kind)).toEqual(withRequiredKinds([kind as OutputKind]));
  }
});

test('lossy and malformed sources leave every object valid', () => {
  const header = {
    LossyImageCompression: '01',
    SeriesInstanceUID: '1.02.x',
    PatientName: 'Müller^Zoë',
  };
  expect(errorsIn(writeAll(smallResult({ header })))).toEqual([]);
});

test('a run of one file a frame is named by all its files', () => {
  const result = smallResult();
  const uids = ['1.2.3.1', '1.2.3.77', '1.2.3.88'];
  const joined = joinFrames(
    uids.map((SOPInstanceUID) => ({ ...result.sources[0], SOPInstanceUID })),
  );
  const sources = [joined, result.sources[1]].map(copySource);
  const written = (['volume', 'report'] as const).flatMap((kind) =>
    writeOutputs(kind, { ...result, sources }),
  );
  expect(errorsIn(written)).toEqual([]);
  for (const { bytes } of written)
    expect(uids.filter((uid) => textOf(bytes).includes(uid))).toEqual(uids);
});

describe('UIDs', () => {
  test('are the same in a later visit', () => {
    const result = smallResult();
    const { regions, planes } = JSON.parse(JSON.stringify(result.model));
    const model = { planes, regions, tree: parseSwc(formatSwc(result.model.tree), 'tree') };
    const sources = result.sources.map(copySource).reverse();
    expect(uidsOf(writeAll({ ...result, model, sources }))).toEqual(known);
  });

  test('change with a correction, for all that shows the tree', () => {
    const result = smallResult();
    result.model.tree.nodes[2].radiusMm += 0.01;
    expect(changedBy(result)).toEqual(
      objects.map(({ fileName }) => fileName).filter((name) => !name.includes('plane')),
    );
  });

  test('change with a region for the report, and with the arrival method for the 2D maps', () => {
    const result = withRegion('M1');
    result.case.arrival = { method: 'threshold', thresholdShare: 0.1 };
    expect(changedBy(result)).toEqual(['capture-plane-1.dcm', 'capture-plane-2.dcm', 'report.dcm']);
  });

  test.each([{ PatientID: 'P2' }, { PatientName: 'Roe^John' }, { IssuerOfPatientID: 'Site B' }])(
    'all change with the patient, though the runs have the same UIDs: %o',
    (header) => {
      expect(changedBy(smallResult({ header }))).toHaveLength(objects.length);
    },
  );
});

describe('DCMTK reads the report', () => {
  test("with the tree's and a region's figures", () => {
    const dump = dumpReport(writeOutputs('report', withRegion('Siphon\u0007ä'))[0].bytes);
    expect(dump).toMatch(/\(410668003,SCT,"Length"\)="49\.12" \(mm,UCUM/);
    expect(dump).toMatch(/"Arterial filling time"\)="2\.25" \(s,UCUM/);
    expect(dump).toMatch(
      /"Siphon ä \(region in plane 1\)"[^]*"Bolus Arrival Time"\)="1\.1\d*" \(s,/,
    );
    expect(dump).toContain('Research reconstruction, not for diagnosis');
  });

  test('with signs beyond ASCII deep in its sequences', () => {
    const dump = dumpReport(writeOutputs('report', withRegion('45° – M1'))[0].bytes);
    expect(dump).toContain('"45° – M1 (region in plane 1)"');
  });

  test('with an interval and a line', () => {
    const result = smallResult();
    const points = Array.from({ length: 6000 }, (_, at) => [at, 2, 3] as const);
    const { bytes } = writeReport({ ...result, report: result.case.result?.report } as Saving, [
      {
        title: 'Stenosis',
        figures: [{ name: 'Narrowing', value: 61, unit: '%', interval95: [52, 70], points }],
      },
    ]);
    expect(validationErrors(bytes, IODS.report)).toEqual([]);
    expect(dumpReport(bytes)).toMatch(
      /"Narrowing"\)="61" \(%.*\n.*Lower.*"52".*\n.*Upper.*"70".*\n.*POLYLINE.*0\/2\/3,.*5999\/2\/3/,
    );
  });
});

describe('an unscaled result', () => {
  const result = smallResult({ report: { calibration: { unscaled: true } } });
  const MILLIMETRES = /\bmm[23]?\b|_mm\b|\bmL\b/;

  test('says so first in each description, and gives no mm in any object', () => {
    const written = writeAll(result);
    expect(errorsIn(written)).toEqual([]);
    expect(written.filter((one) => known.includes(one.sopInstanceUid))).toEqual([]);
    for (const { bytes } of written) {
      const header = headerOf(bytes);
      expect(header.SeriesDescription).toMatch(/^UNSCALED v1 .*\(Research reconstruction\)$/);
      expect(JSON.stringify(header)).not.toMatch(MILLIMETRES);
    }
  });

  test('says so in each download, which gives no mm and does not name the patient', async () => {
    const textBytes = { stl: 80, nifti: 348, gltf: 1000 };
    for (const kind of DOWNLOAD_KINDS.filter((one) => one !== 'png' && one !== 'overlay')) {
      const whole = await downloadedText(kind, result);
      const text = whole.slice(0, textBytes[kind]);
      expect(whole).toMatch(/Research reconstruction[^]*UNSCALED[^]*Verdict: \w+/);
      expect([kind, MILLIMETRES.test(text), whole.includes('Doe^Jane')]).toEqual([
        kind,
        false,
        false,
      ]);
    }
    for (const kind of ['png', 'overlay'] as const) {
      const [marked, plain] = await Promise.all(
        [result, smallResult()].map(async (one) => decode((await makeDownload(kind, one)).bytes)),
      );
      expect(marked.height).toBeGreaterThan(plain.height);
    }
  });
});

describe('saves in the series list', () => {
  const listed = (saveNumber: number) => {
    const result = smallResult();
    return writeAll({ ...result, case: { ...result.case, saveNumber } }).map(({ bytes }) =>
      headerOf(bytes),
    );
  };

  test('start with their version and time, the newest first, and keep the UIDs of what is unchanged', () => {
    const [second, third] = [2, 3].map(listed);
    const numbers = (saved: typeof second) => saved.map(({ SeriesNumber }) => Number(SeriesNumber));
    expect(Math.max(...numbers(third))).toBeLessThan(Math.min(...numbers(second)));
    for (const { SeriesDescription, SeriesTime, SOPInstanceUID } of third) {
      const time = String(SeriesTime).replace(/^(..)(..).*/, '$1:$2');
      expect(SeriesDescription).toMatch(new RegExp(`^v3 ${time} `));
      expect(known).toContain(SOPInstanceUID);
    }
  });
});

describe("the patient's module", () => {
  const code = (CodeValue: string, CodeMeaning: string) => ({
    CodeValue,
    CodingSchemeDesignator: 'DCM',
    CodeMeaning,
  });
  const issuer = { UniversalEntityID: '1.2.840.99', UniversalEntityIDType: 'ISO' };
  const header = {
    PatientIdentityRemoved: 'YES',
    DeidentificationMethod: 'CTP\\Dates shifted',
    DeidentificationMethodCodeSequence: [
      code('113100', 'Basic Application Confidentiality Profile'),
      code('113107', 'Retain Longitudinal Temporal Information Modified Dates Option'),
    ],
    IssuerOfPatientID: 'Site A',
    IssuerOfPatientIDQualifiersSequence: [
      {
        ...issuer,
        IdentifierTypeCode: 'MR',
        AssigningFacilitySequence: [{ LocalNamespaceEntityID: 'North' }],
        AssigningJurisdictionCodeSequence: [
          { CodeValue: 'CH', CodingSchemeDesignator: 'ISO3166_1', CodeMeaning: 'Switzerland' },
        ],
      },
    ],
    IssuerOfAccessionNumberSequence: [issuer],
  };
  const caseOf = ({ case: saved, sources }: ResultToSave) =>
    writeCase(saved, sources.map(copySource));

  test('is copied into every object, as the worker gets it', () => {
    const result = smallResult({ header });
    const written = [
      ...writeAll({ ...result, sources: result.sources.map(copySource) }),
      caseOf(result),
    ];
    expect(errorsIn(written)).toEqual([]);
    for (const { bytes } of written) expect(headerOf(bytes)).toMatchObject(header);
  });

  test('stays valid where the sources are not', () => {
    const object = caseOf(
      smallResult({
        header: {
          PatientIdentityRemoved: 'yes',
          DeidentificationMethodCodeSequence: [{ CodeValue: '113100' }],
          IssuerOfPatientIDQualifiersSequence: [{ UniversalEntityID: '1.2' }],
          IssuerOfAccessionNumberSequence: [{}],
        },
      }),
    );
    expect(errorsIn([object])).toEqual([]);
    expect(headerOf(object.bytes).PatientIdentityRemoved).toBe('YES');
  });

  test('does not say that the identity is removed unless every source does', () => {
    const result = smallResult({ header });
    const sources = [result.sources[0], { ...result.sources[1], PatientIdentityRemoved: '' }];
    expect(headerOf(caseOf({ ...result, sources }).bytes)).not.toHaveProperty(
      'PatientIdentityRemoved',
    );
  });
});

test.each([
  ['YES', ['YES', 'YES', 'YES', 'YES']],
  ['', ['YES', 'YES', 'NO', 'NO']],
  ['NO', ['NO', 'NO', 'NO', 'NO']],
])('with Burned In Annotation "%s", the maps, the movie and the surface say %s', (stated, said) => {
  const result = smallResult({ header: { BurnedInAnnotation: stated } });
  const written = (['captures', 'surface'] as const).flatMap((kind) =>
    writeOutputs(kind, { ...result, sources: result.sources.map(copySource) }),
  );
  expect(errorsIn(written)).toEqual([]);
  expect(written.map(({ bytes }) => parseDicom(bytes).string('x00280301'))).toEqual(said);
});

test('nothing is written of a tree that fits better when turned, until the user has answered', async () => {
  const result = smallResult({ report: { sideDoubt: { text: 'It looks turned.' } } });
  for (const kind of OUTPUT_KINDS) expect(() => writeOutputs(kind, result)).toThrow(/looks turned/);
  for (const kind of DOWNLOAD_KINDS)
    await expect(makeDownload(kind, result)).rejects.toThrow(/looks turned/);

  const kept = smallResult({ report: withOrientationKept(result.case.result?.report as Report) });
  const said = /Verdict: check.*It looks turned\. The user kept/s;
  expect(headerOf(writeOutputs('volume', kept)[0].bytes).ImageComments).toMatch(said);
  for (const kind of ['findingsText', 'findingsCsv', 'swc', 'nodesCsv', 'gltf'] as const)
    expect(await downloadedText(kind, kept)).toMatch(said);
});

test('each capture has the mark burnt in', () => {
  for (const { bytes } of objects.filter(({ kind }) => kind === 'captures')) {
    const set = parseDicom(bytes);
    const top = bytes
      .subarray(set.elements.x7fe00010.dataOffset)
      .subarray(0, 3 * 24 * Number(set.uint16('x00280011')));
    expect(
      top.filter((red, at) => at % 3 === 0 && red > 200 && top[at + 2] < 80).length,
    ).toBeGreaterThan(200);
  }
});

test('without a bolus there is no arrival map, in 2D or 3D', () => {
  const result = smallResult({ hasBolus: false });
  for (const one of [...result.model.tree.nodes, ...result.model.regions]) one.arrivalS = null;
  const written = writeAll(result);
  expect(written.map(({ kind }) => kind)).toEqual([
    'volume',
    'segmentation',
    'captures',
    'report',
    'surface',
  ]);
  expect(errorsIn(written)).toEqual([]);
});

test.each(OUTPUT_KINDS)('no %s is written across patients or runs, or of nothing', (kind) => {
  const result = smallResult();
  const { sources, model } = result;
  const write = (changes: Partial<ResultToSave>) => () =>
    writeOutputs(kind, { ...result, ...changes });
  expect(write({ sources: [sources[0], { ...sources[1], PatientID: 'P2' }] })).toThrow(
    /different patients/,
  );
  expect(write({ sources: [sources[0]] })).toThrow(/other runs/);
  expect(write({ model: { ...model, planes: [{ ...model.planes[0], runId: '9.9' }] } })).toThrow(
    /other runs/,
  );
  if (!needsTree(kind)) return;
  expect(write({ model: { ...model, tree: { nodes: [] }, regions: [] } })).toThrow(/no vessels/);
});
