import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';

// A value as a service keeps it: the length of the wrapped data key (2 bytes), that key, IV, AES-256-GCM output, tag.
const [LENGTH_BYTES, IV_BYTES, TAG_BYTES] = [2, 12, 16];
const NO_BYTES = Buffer.alloc(0);

/** As KMS gives it. */
interface DataKey {
  Plaintext?: Uint8Array;
  CiphertextBlob?: Uint8Array;
}

export function sealValue(value: Uint8Array, { Plaintext = NO_BYTES, CiphertextBlob = NO_BYTES }: DataKey): Buffer {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt16BE(CiphertextBlob.length);
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv('aes-256-gcm', Plaintext, iv);
  return Buffer.concat([length, CiphertextBlob, iv, cipher.update(value), cipher.final(), cipher.getAuthTag()]);
}

/** `unwrap` should ask KMS every time, so that a key which was disabled since makes the read fail. */
export async function unsealValue(sealed: Uint8Array, unwrap: (wrapped: Buffer) => Promise<DataKey>): Promise<Buffer> {
  const bytes = Buffer.from(sealed.buffer, sealed.byteOffset, sealed.length);
  const keyEnd = LENGTH_BYTES + bytes.readUInt16BE();
  const { Plaintext = NO_BYTES } = await unwrap(bytes.subarray(LENGTH_BYTES, keyEnd));
  const decipher = createDecipheriv('aes-256-gcm', Plaintext, bytes.subarray(keyEnd, keyEnd + IV_BYTES));
  decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(keyEnd + IV_BYTES, -TAG_BYTES)), decipher.final()]);
}
