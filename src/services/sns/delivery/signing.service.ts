import { Injectable } from '@nestjs/common';
import { generateKeyPair, hash, sign, type KeyObject } from 'node:crypto';
import { promisify } from 'node:util';
import { Database } from '../../../storage/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import { selfSignedCertificate } from './certificate.js';

const SIGNED_FIELDS = [
  'Message',
  'MessageId',
  'Subject',
  'SubscribeURL',
  'Timestamp',
  'Token',
  'TopicArn',
  'Type',
] as const;

export type SignedFields = Partial<Record<(typeof SIGNED_FIELDS)[number], string>> & { Message: string };

interface SigningKey {
  privateKey: KeyObject;
  pem: string;
  fileName: string;
}

/** One for the process, as making it takes a tenth of a second. */
let processKey: Promise<SigningKey> | undefined;

async function createKey(): Promise<SigningKey> {
  const pair = await promisify(generateKeyPair)('rsa', { modulusLength: 2048 });
  const pem = selfSignedCertificate('sns.amazonaws.com', pair);
  return { privateKey: pair.privateKey, pem, fileName: `SimpleNotificationService-${hash('md5', pem)}.pem` };
}

/** The private key stays in memory. Certificates are stored, so a message still verifies after a restart. */
@Injectable()
export class SigningService {
  /** Started when SNS loads, so that it is rarely awaited inside a transaction. */
  private readonly key = (processKey ??= createKey());
  private isStored = false;

  constructor(
    private readonly prisma: PrismaService,
    database: Database,
  ) {
    database.onDiscard(() => {
      this.isStored = false;
    });
  }

  async sign(fields: SignedFields, version: string): Promise<string> {
    const lines = SIGNED_FIELDS.map((name) => (fields[name] === undefined ? '' : `${name}\n${fields[name]}\n`));
    const { privateKey } = await this.key;
    return sign(version === '2' ? 'sha256' : 'sha1', Buffer.from(lines.join('')), privateKey).toString('base64');
  }

  /** The name under which `certificate` gives the certificate for today's signatures. */
  async certificateName(): Promise<string> {
    const { fileName, pem } = await this.key;
    if (!this.isStored) {
      await this.prisma.snsSigningCertificate.upsert({ where: { fileName }, create: { fileName, pem }, update: {} });
      this.isStored = true;
    }
    return fileName;
  }

  async certificate(fileName: string): Promise<string | undefined> {
    return (await this.prisma.snsSigningCertificate.findUnique({ where: { fileName } }))?.pem;
  }
}
