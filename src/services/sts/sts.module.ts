import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { AssumeRoleWithSamlHandler } from './handlers/assume-role-with-saml.handler.js';
import { AssumeRoleWithWebIdentityHandler } from './handlers/assume-role-with-web-identity.handler.js';
import { AssumeRoleHandler } from './handlers/assume-role.handler.js';
import { GetAccessKeyInfoHandler } from './handlers/get-access-key-info.handler.js';
import { GetCallerIdentityHandler } from './handlers/get-caller-identity.handler.js';
import { GetFederationTokenHandler } from './handlers/get-federation-token.handler.js';
import { GetSessionTokenHandler } from './handlers/get-session-token.handler.js';
import { RoleSessionService } from './sessions/role-session.service.js';
import { SessionService } from './sessions/session.service.js';
import { StsAccess } from './sts.access.js';

@Module(
  serviceModule({
    service: 'sts',
    access: StsAccess,
    providers: [RoleSessionService, SessionService],
    handlers: [
      AssumeRoleHandler,
      AssumeRoleWithSamlHandler,
      AssumeRoleWithWebIdentityHandler,
      GetAccessKeyInfoHandler,
      GetCallerIdentityHandler,
      GetFederationTokenHandler,
      GetSessionTokenHandler,
    ],
  }),
)
export class StsModule {}
