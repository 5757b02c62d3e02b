/**
 * A fault in what the user gave us, as opposed to a fault of ours. Its message is one line that
 * names the cause and is shown as it stands. The name survives the trip out of a worker.
 */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
