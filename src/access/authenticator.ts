import { Injectable } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import { Manifests, type Authentication, type Principal } from '../conventions/index.js';
import { Config } from '../platform/index.js';
import type { Credential } from '../protocols/credential.js';
import { isServiceError, type ServiceError } from '../protocols/service-error.js';
import { PayloadVerifier } from '../protocols/signatures/payload-verifier.js';
import * as errors from '../protocols/signatures/signature.errors.js';
import type { SignedContent } from '../protocols/signatures/signature.js';
import { verifySignature } from '../protocols/signatures/verify-signature.js';
import { Database } from '../storage/index.js';
import { AccessMode } from './access-mode.js';
import { IssuedKeyStore } from './identity/issued-key.store.js';

const ROOT_KEY_ID = /^(test|\d{12})$/;

function isBarredFromIam({ kind, session }: Principal): boolean {
  return kind === 'federated-user' || (kind !== 'assumed-role' && session?.mfaAuthenticated === false);
}

@Injectable()
export class Authenticator {
  constructor(
    private readonly mode: AccessMode,
    private readonly config: Config,
    private readonly database: Database,
    private readonly keys: IssuedKeyStore,
    private readonly manifests: Manifests,
  ) {}

  /** Call it outside a transaction. */
  async authenticate(
    http: IncomingMessage,
    credential: Credential | undefined,
    content: SignedContent,
  ): Promise<Authentication> {
    const { authorization } = http.headers;
    if (!credential) {
      const failure = authorization ? errors.unsupportedAuthorization(content.service, authorization) : undefined;
      return { isUnsigned: true, failure };
    }
    const result: Authentication = { isUnsigned: false };
    try {
      const secret = await this.secretOf(credential, content, result);
      result.signature = verifySignature({ ...content, http, accessKeyId: credential.accessKeyId }, credential, secret);
      result.payload = new PayloadVerifier(result.signature, (error) => this.failPayload(result, error));
    } catch (error) {
      if (!isServiceError(error)) {
        throw error;
      }
      result.failure = error;
    }
    return result;
  }

  private async secretOf(credential: Credential, { service }: SignedContent, result: Authentication): Promise<string> {
    const { accessKeyId, sessionToken } = credential;
    if (ROOT_KEY_ID.test(accessKeyId)) {
      return this.config.settings.rootSecret;
    }
    const key = await this.database.transaction(() => this.keys.find(accessKeyId));
    if (!key?.active) {
      result.advice = key
        ? 'The access key is inactive.'
        : 'The access key is neither "test", an account id, nor one that IAM or STS issued.';
      throw errors.unknownKey(service, accessKeyId);
    }
    if ((sessionToken || undefined) !== key.sessionToken) {
      result.advice = 'The session token is missing, or does not belong to the access key.';
      throw sessionToken ? errors.invalidToken(service) : errors.unknownKey(service, accessKeyId);
    }
    if (this.manifests.of(service.id).access?.keeps === 'policies' && isBarredFromIam(key.principal)) {
      result.advice = 'IAM takes no token of GetFederationToken, and one of GetSessionToken only with MFA.';
      throw errors.invalidToken(service);
    }
    return key.secretAccessKey;
  }

  private failPayload(result: Authentication, error: ServiceError): void {
    if (this.mode.isEnforced) {
      throw error;
    }
    result.failure ??= error;
  }
}
