import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

function withFile<T>(bytes: Uint8Array, use: (file: string) => T): T {
  const folder = mkdtempSync(path.join(tmpdir(), 'vessel3d-dicom-'));
  try {
    const file = path.join(folder, 'in.dcm');
    writeFileSync(file, bytes);
    return use(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A file from lines as dcmdump prints them, and its pixel data. */
export function fromDump(lines: string[], pixels: Uint8Array, vr: 'OB' | 'OW'): Buffer {
  return withFile(pixels, (file) => {
    const dump = Buffer.from([...lines, `(7fe0,0010) ${vr} =${file}\n`].join('\n'), 'latin1');
    return transcode(dump, 'dump2dcm +te +l 100000');
  });
}

/** Through a DCMTK or GDCM command line, such as `dcmcjpeg +eb`. */
export function transcode(bytes: Uint8Array, command: string): Buffer {
  const [program, ...options] = command.split(' ');
  return withFile(bytes, (file) => {
    const { error, status, stderr } = spawnSync(program, [...options, file, `${file}.out`]);
    if (status !== 0) throw error ?? new Error(`${command} failed: ${stderr}`);
    return readFileSync(`${file}.out`);
  });
}

/** With attributes set by DCMTK, each as in `Rows=5`. */
export function modified(bytes: Uint8Array, ...values: string[]): Buffer {
  return withFile(bytes, (file) => {
    execFileSync('dcmodify', ['--no-backup', ...values.flatMap((value) => ['-i', value]), file]);
    return readFileSync(file);
  });
}

/** The errors that dciodvfy finds, once it has taken the file for this kind of object. */
export function validationErrors(bytes: Uint8Array, kind: string): string[] {
  const { error, stderr } = withFile(bytes, (file) => spawnSync('dciodvfy', [file]));
  if (error) throw error;
  const lines = String(stderr).split('\n');
  const errors = lines.filter((line) => /\bError\b/.test(line));
  return lines.includes(kind) ? errors : [`Not taken for ${kind}`, ...lines];
}

/** A report as DCMTK prints it, with every code and value. Throws if DCMTK finds fault with it. */
export function dumpReport(bytes: Uint8Array): string {
  const { error, status, stdout, stderr } = withFile(bytes, (file) =>
    spawnSync('dsrdump', ['+Pl', '+Pc', file], { encoding: 'utf8' }),
  );
  // DCMTK cannot check UTF-8, and says so.
  const faults = stderr?.replace(/.*VR checker does not support.*/g, '').trim();
  if (status !== 0 || faults) throw error ?? new Error(`dsrdump failed: ${stderr}`);
  return stdout;
}
