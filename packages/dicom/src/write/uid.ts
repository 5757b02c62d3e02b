import { sha256 } from '@noble/hashes/sha2.js';

/** A UUID of a given version as one integer under the root 2.25 (PS3.5 B.2). */
function toUid(bits: bigint, version: bigint): string {
  const [versionAt, variantAt] = [76n, 62n];
  const cleared = bits & ~(0xfn << versionAt) & ~(0x3n << variantAt);
  return `2.25.${cleared | (version << versionAt) | (0x2n << variantAt)}`;
}

/** Not `crypto.randomUUID`, which a viewer served over plain HTTP lacks. */
export function createUid(): string {
  const [high, low] = crypto.getRandomValues(new BigUint64Array(2));
  return toUid((high << 64n) | low, 4n);
}

/** The same UID for the same content, by SHA-256. */
export function hashUid(content: string | Uint8Array): string {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const hash = new DataView(sha256(bytes).buffer);
  return toUid((hash.getBigUint64(0) << 64n) | hash.getBigUint64(8), 8n);
}

export function isValidUid(uid: string): boolean {
  return uid.length <= 64 && /^[12](\.(0|[1-9]\d*))+$/.test(uid);
}
