import { Injectable } from '@nestjs/common';
import { rootPrincipal, type Principal } from '../../conventions/index.js';
import { Clock, Config } from '../../platform/index.js';
import type { Credential } from '../../protocols/credential.js';
import { Database } from '../../storage/index.js';
import { expiredToken, serviceSigningAs } from './identity.errors.js';
import { IssuedKeyStore } from './issued-key.store.js';

const ACCOUNT_ID = /^\d{12}$/;
const ISSUED_KEY_ID = /^A[KS]IA[A-Z2-7]{16}$/;

@Injectable()
export class PrincipalResolver {
  constructor(
    private readonly config: Config,
    private readonly database: Database,
    private readonly keys: IssuedKeyStore,
    private readonly clock: Clock,
  ) {}

  /**
   * A key that IAM or STS issued is its principal. A twelve-digit key is the root of that account; any other key,
   * or none, is the default account's. Call it outside a transaction.
   */
  async resolve(credential: Credential | undefined, region: string): Promise<Principal> {
    const key = credential?.accessKeyId ?? '';
    const issued = credential && ISSUED_KEY_ID.test(key) ? await this.use(credential, region) : undefined;
    return issued ?? rootPrincipal({ accountId: ACCOUNT_ID.test(key) ? key : this.config.settings.accountId, region });
  }

  private use({ accessKeyId, signingName }: Credential, region: string): Promise<Principal | undefined> {
    return this.database.transaction(async () => {
      const key = await this.keys.find(accessKeyId);
      if (!key) {
        return undefined;
      }
      const time = this.clock.now();
      const service = serviceSigningAs(signingName);
      if (time >= (key.expiresAt ?? Infinity)) {
        throw expiredToken(service);
      }
      await this.keys.recordUse(key, { time, service: signingName ?? service?.signingName ?? '', region });
      return key.principal;
    });
  }
}
