import { Injectable } from '@nestjs/common';
import type { Principal } from '../../conventions/index.js';
import { MINUTE } from '../../platform/index.js';
import { Database } from '../../storage/index.js';

/** An access key of IAM's, or temporary credentials of STS's. */
export interface IssuedKey {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly principal: Principal;
  readonly active: boolean;
  readonly sessionToken?: string;
  readonly expiresAt?: number;
}

export interface StoredRole {
  readonly arn: string;
  readonly name: string;
  readonly uniqueId: string;
  readonly trustPolicy: string;
  readonly tags: string;
  readonly maxSessionSeconds: number;
}

export interface KeyUse {
  readonly time: number;
  readonly service: string;
  readonly region: string;
}

/** What every request, and STS, must know of IAM's state without loading IAM. Call it inside a transaction. */
export abstract class IssuedKeyStore {
  abstract find(accessKeyId: string): Promise<IssuedKey | undefined>;
  abstract saveSession(key: Required<IssuedKey>): Promise<void>;
  /** For an access key's or a role's "last used". A repeat within a minute is not written. */
  abstract recordUse(key: IssuedKey, use: KeyUse): Promise<void>;
  abstract findRole(accountId: string, name: string): Promise<StoredRole | undefined>;
  /** `seed` is null for a hardware device. */
  abstract findMfaDevice(
    accountId: string,
    serialNumber: string,
  ): Promise<{ seed: string | null; userUniqueId: string | null } | undefined>;
}

interface AccessKeyRow extends Pick<Principal, 'kind' | 'accountId' | 'arn' | 'userId'> {
  secretAccessKey: string;
  status: string;
}

interface SessionRow {
  secretAccessKey: string;
  sessionToken: string;
  principal: string;
  expiresAt: number;
}

function prepareStatements(database: Database) {
  return {
    accessKey: database.prepare<[string], AccessKeyRow>(`
      SELECT material AS secretAccessKey, status, owner.kind, accountId, arn, uniqueId AS userId
      FROM IamCredential JOIN IamIdentity AS owner ON owner.id = ownerId
      WHERE credentialId = ? AND IamCredential.kind = 'accessKey'`),
    session: database.prepare<[string], SessionRow>(
      'SELECT secretAccessKey, sessionToken, principal, expiresAt FROM StsSession WHERE accessKeyId = ?',
    ),
    insertSession: database.prepare<[SessionRow & { accessKeyId: string; accountId: string }]>(`
      INSERT INTO StsSession (accessKeyId, accountId, secretAccessKey, sessionToken, principal, expiresAt)
      VALUES (:accessKeyId, :accountId, :secretAccessKey, :sessionToken, :principal, :expiresAt)`),
    useAccessKey: database.prepare<[KeyUse & { id: string }]>(`
      UPDATE IamCredential SET lastUsedAt = :time, lastUsedService = :service, lastUsedRegion = :region
      WHERE credentialId = :id AND (
        lastUsedService IS DISTINCT FROM :service OR lastUsedRegion IS DISTINCT FROM :region OR abs(:time - lastUsedAt) >= ${MINUTE})`),
    useRole: database.prepare<[KeyUse & { id: string }]>(`
      UPDATE IamIdentity SET lastUsedAt = :time, lastUsedRegion = :region
      WHERE uniqueId = :id AND (lastUsedRegion IS DISTINCT FROM :region OR abs(:time - lastUsedAt) >= ${MINUTE})`),
    role: database.prepare<[string, string], StoredRole>(`
      SELECT arn, name, uniqueId, trustPolicy, tags, maxSessionSeconds
      FROM IamIdentity WHERE accountId = ? AND kind = 'role' AND nameKey = ?`),
    mfaDevice: database.prepare<[string, string], { seed: string | null; userUniqueId: string | null }>(
      'SELECT seed, userUniqueId FROM IamMfaDevice WHERE accountId = ? AND serialNumber = ?',
    ),
  };
}

@Injectable()
export class SqlIssuedKeyStore extends IssuedKeyStore {
  private prepared: ReturnType<typeof prepareStatements> | undefined;

  constructor(private readonly database: Database) {
    super();
  }

  /** Most instances never issue a key, and need not prepare these at start. */
  private get statements(): ReturnType<typeof prepareStatements> {
    return (this.prepared ??= prepareStatements(this.database));
  }

  async find(accessKeyId: string): Promise<IssuedKey | undefined> {
    const session = await this.statements.session.get(accessKeyId);
    if (session) {
      return { ...session, accessKeyId, active: true, principal: JSON.parse(session.principal) as Principal };
    }
    const row = await this.statements.accessKey.get(accessKeyId);
    if (!row) {
      return undefined;
    }
    const { secretAccessKey, status, ...principal } = row;
    return { accessKeyId, secretAccessKey, principal, active: status === 'Active' };
  }

  async saveSession({ principal, active, ...key }: Required<IssuedKey>): Promise<void> {
    await this.statements.insertSession.run({
      ...key,
      accountId: principal.accountId,
      principal: JSON.stringify(principal),
    });
  }

  async recordUse({ accessKeyId, principal }: IssuedKey, use: KeyUse): Promise<void> {
    if (!principal.session) {
      await this.statements.useAccessKey.run({ ...use, id: accessKeyId });
      return;
    }
    if (principal.kind === 'assumed-role') {
      await this.statements.useRole.run({ ...use, id: principal.session.issuerId });
    }
  }

  async findRole(accountId: string, name: string): Promise<StoredRole | undefined> {
    return this.statements.role.get(accountId, name.toLowerCase());
  }

  async findMfaDevice(accountId: string, serialNumber: string): ReturnType<IssuedKeyStore['findMfaDevice']> {
    return this.statements.mfaDevice.get(accountId, serialNumber);
  }
}
