import { PRODUCT } from '@vessel3d/core/basics';

const ERASE_LINE = '\r\x1b[K';

type Stream = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

/**
 * All that goes to standard error. Bad input must leave exactly one line there, so other lines are
 * held back until `accept`. Meanwhile a terminal shows the latest progress on a line that is erased.
 */
export class Messages {
  private held: string[] | null = [];
  private paths: ReadonlyMap<string, string> = new Map();

  constructor(private readonly stream: Stream) {}

  /** Results call a run by its numbers. The user knows it by its path, so messages do too. */
  showPaths(byRunName: ReadonlyMap<string, string>): void {
    this.paths = byRunName;
  }

  progress(text: string): void {
    this.say(text);
    if (this.held && this.stream.isTTY) {
      // A line that wraps cannot be erased.
      this.stream.write(ERASE_LINE + oneLine(text).slice(0, this.stream.columns - 1));
    }
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) this.say(`warning: ${warning}`);
  }

  /** The input has proved good. */
  accept(): void {
    const held = this.held ?? [];
    this.held = null;
    for (const text of held) this.print(text);
  }

  fail(cause: string): void {
    this.print(`${PRODUCT.name}: ${cause}`);
  }

  private say(text: string): void {
    if (this.held) this.held.push(text);
    else this.print(text);
  }

  private print(text: string): void {
    this.stream.write(`${this.stream.isTTY ? ERASE_LINE : ''}${oneLine(this.withPaths(text))}\n`);
  }

  private withPaths(text: string): string {
    if (!this.paths.size) return text;
    const names = [...this.paths.keys()]
      .sort((a, b) => b.length - a.length)
      .map((name) => name.replace(/[^\w ,]/g, '\\$&'));
    return text.replace(new RegExp(names.join('|'), 'g'), (name) => this.paths.get(name) ?? name);
  }
}

/** File names and headers can hold line breaks and other control characters. */
function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').trim();
}
