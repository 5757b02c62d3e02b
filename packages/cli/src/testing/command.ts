import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const LAUNCHER = path.join(__dirname, '../../bin/vessel3d.js');

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export function execute(program: string, args: string[], cwd?: string): Outcome {
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** A scratch folder for one test file, in which the built command runs as a process of its own. */
export class Sandbox {
  readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vessel3d-test-'));

  constructor() {
    afterAll(() => fs.rmSync(this.folder, { recursive: true }));
  }

  /** The words of `line` are the arguments. */
  run(line: string): Outcome {
    return execute(process.execPath, [LAUNCHER, ...line.split(' ')], this.folder);
  }

  succeed(line: string): Outcome {
    const outcome = this.run(line);
    if (outcome.status !== 0)
      throw new Error(`"${line}" gave ${outcome.status}: ${outcome.stderr}`);
    return outcome;
  }

  path(name: string): string {
    return path.join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content);
  }

  read(name: string): Buffer {
    return fs.readFileSync(this.path(name));
  }

  readJson<T>(name: string): T {
    return JSON.parse(this.read(name).toString());
  }

  list(name = '.'): string[] {
    return fs.readdirSync(this.path(name), { recursive: true, encoding: 'utf8' }).sort();
  }
}
