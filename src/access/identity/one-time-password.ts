import { createHmac } from 'node:crypto';

const BASE32_ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const STEP_MS = 30_000;
const DRIFT_STEPS = [-3, -2, -1, 0, 1];

/** RFC 4648, without padding. */
export function base32(bytes: Uint8Array): string {
  const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
  return bits.replace(/.{1,5}/g, (group) => BASE32_ALPHABET.charAt(parseInt(group.padEnd(5, '0'), 2)));
}

/** RFC 6238. */
function codeAt(seed: Buffer, step: number): string {
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(step));
  const digest = createHmac('sha1', seed).update(counter).digest();
  const number = digest.readUInt32BE(digest.readUInt8(digest.length - 1) & 0xf) & 0x7fffffff;
  return String(number % 1_000_000).padStart(6, '0');
}

/** Whether a virtual MFA device has just shown these codes in a row. Authenticators go by the wall's clock. */
export function isRecentCodeSequence(hexSeed: string, codes: string[]): boolean {
  const seed = Buffer.from(hexSeed, 'hex');
  const now = Math.floor(Date.now() / STEP_MS);
  return DRIFT_STEPS.some((drift) => codes.every((code, index) => code === codeAt(seed, now + drift + index)));
}
