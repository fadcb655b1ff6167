import { lookup } from 'mime-types';
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import type { Readable } from 'node:stream';
import type { Call } from '../../admin-caller.js';
import { tolerating } from '../seed.js';

interface Content {
  size: number;
  open(): Buffer | Readable;
}

async function digestOf(content: Buffer | Readable): Promise<string> {
  const digest = createHash('sha256');
  for await (const chunk of Buffer.isBuffer(content) ? [content] : content) {
    digest.update(chunk as Buffer);
  }
  return digest.digest('hex');
}

/** Puts the objects that a bucket lacks, and notes those that it holds with other content. */
export class BucketFiller {
  readonly differing: string[] = [];

  constructor(
    private readonly call: Call,
    private readonly bucket: string,
  ) {}

  putText(key: string, text: string, contentType?: string): Promise<void> {
    return this.put(key, { size: Buffer.byteLength(text), open: () => Buffer.from(text) }, contentType);
  }

  async putFile(key: string, path: string, contentType?: string): Promise<void> {
    const file = await stat(path);
    if (!file.isFile()) {
      throw new Error(`${path} is not a file`);
    }
    // A stream that is refused unread must not throw later, with nobody listening.
    const open = (): Readable => createReadStream(path).on('error', () => undefined);
    await this.put(key, { size: file.size, open }, contentType);
  }

  async putFolder(folder: string): Promise<void> {
    for (const name of (await readdir(folder, { recursive: true })).sort()) {
      if ((await stat(join(folder, name))).isFile()) {
        await this.putFile(name.replaceAll(sep, '/'), join(folder, name));
      }
    }
  }

  private async put(Key: string, content: Content, ContentType = lookup(Key) || undefined): Promise<void> {
    const Body = content.open();
    const request = { Bucket: this.bucket, Key, Body, ContentLength: content.size, ContentType, IfNoneMatch: '*' };
    const written = await tolerating('PreconditionFailed', this.call('s3', 'PutObject', request)).finally(
      () => Buffer.isBuffer(Body) || Body.destroy(),
    );
    if (!written && !(await this.holds(Key, content))) {
      this.differing.push(Key);
    }
  }

  private async holds(Key: string, content: Content): Promise<boolean> {
    // One that has gone to cold storage, or is under a customer's key, cannot be read.
    const kept = await this.call('s3', 'GetObject', { Bucket: this.bucket, Key }).catch(() => undefined);
    return !kept?.Body || (await digestOf(kept.Body)) === (await digestOf(content.open()));
  }
}
