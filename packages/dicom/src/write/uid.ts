const UUID_BITS = 128;
const FNV_OFFSET = 0x6c62272e07bb014262b821756295c58dn;
const FNV_PRIME = (1n << 88n) + 0x13bn;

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

/** The same UID for the same text, by the FNV-1a hash. */
export function hashUid(text: string): string {
  const hash = new TextEncoder()
    .encode(text)
    .reduce((sum, byte) => BigInt.asUintN(UUID_BITS, (sum ^ BigInt(byte)) * FNV_PRIME), FNV_OFFSET);
  return toUid(hash, 8n);
}

export function isValidUid(uid: string): boolean {
  return uid.length <= 64 && /^[12](\.(0|[1-9]\d*))+$/.test(uid);
}
