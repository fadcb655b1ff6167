import { Module } from '@nestjs/common';
import { serviceModule } from '../../runtime/index.js';
import { PrismaModule } from '../../storage/prisma.service.js';
import { AccountService } from './account/account.service.js';
import { AuthorizationDetailsService } from './account/authorization-details.service.js';
import { CredentialReportService } from './account/credential-report.service.js';
import { SummaryService } from './account/summary.service.js';
import { CredentialService } from './credentials/credential.service.js';
import { LoginProfileService } from './credentials/login-profile.service.js';
import { MfaDeviceService } from './credentials/mfa-device.service.js';
import { ServerCertificateService } from './credentials/server-certificate.service.js';
import { ServiceCredentialService } from './credentials/service-credential.service.js';
import { ACCESS_KEYS_HANDLERS } from './handlers/access-keys/index.js';
import { ACCOUNT_HANDLERS } from './handlers/account/index.js';
import { CERTIFICATES_HANDLERS } from './handlers/certificates/index.js';
import { GROUPS_HANDLERS } from './handlers/groups/index.js';
import { INSTANCE_PROFILES_HANDLERS } from './handlers/instance-profiles/index.js';
import { MFA_HANDLERS } from './handlers/mfa/index.js';
import { OIDC_HANDLERS } from './handlers/oidc/index.js';
import { PERMISSIONS_HANDLERS } from './handlers/permissions/index.js';
import { POLICIES_HANDLERS } from './handlers/policies/index.js';
import { ROLES_HANDLERS } from './handlers/roles/index.js';
import { SAML_HANDLERS } from './handlers/saml/index.js';
import { SERVICE_CREDENTIALS_HANDLERS } from './handlers/service-credentials/index.js';
import { SIMULATION_HANDLERS } from './handlers/simulation/index.js';
import { SSH_KEYS_HANDLERS } from './handlers/ssh-keys/index.js';
import { TAGS_HANDLERS } from './handlers/tags/index.js';
import { USERS_HANDLERS } from './handlers/users/index.js';
import { IamAccess } from './iam.access.js';
import { iamDialect } from './iam.dialect.js';
import { IdentityDirectory } from './identities/identity-directory.js';
import { IdentityService } from './identities/identity.service.js';
import { InstanceProfileService } from './identities/instance-profile.service.js';
import { MembershipService } from './identities/membership.service.js';
import { RoleService } from './identities/role.service.js';
import { RootService } from './identities/root.service.js';
import { ServiceLinkedRoleService } from './identities/service-linked-role.service.js';
import { AttachmentService } from './policies/attachment.service.js';
import { EffectivePolicies } from './policies/effective-policies.js';
import { InlinePolicyService } from './policies/inline-policy.service.js';
import { PolicyDirectory } from './policies/policy-directory.js';
import { PolicyService } from './policies/policy.service.js';
import { OidcProviderService } from './providers/oidc-provider.service.js';
import { SamlProviderService } from './providers/saml-provider.service.js';
import { SimulationService } from './simulation/simulation.service.js';
import { TagService } from './tagging/tag.service.js';

@Module(
  serviceModule({
    service: 'iam',
    dialect: iamDialect,
    access: IamAccess,
    imports: [PrismaModule],
    providers: [
      AccountService,
      AttachmentService,
      AuthorizationDetailsService,
      CredentialReportService,
      CredentialService,
      EffectivePolicies,
      IdentityDirectory,
      RootService,
      IdentityService,
      InlinePolicyService,
      InstanceProfileService,
      LoginProfileService,
      MembershipService,
      MfaDeviceService,
      OidcProviderService,
      PolicyDirectory,
      PolicyService,
      RoleService,
      SamlProviderService,
      ServerCertificateService,
      ServiceCredentialService,
      ServiceLinkedRoleService,
      SimulationService,
      SummaryService,
      TagService,
    ],
    handlers: [
      ...ACCESS_KEYS_HANDLERS,
      ...ACCOUNT_HANDLERS,
      ...CERTIFICATES_HANDLERS,
      ...GROUPS_HANDLERS,
      ...INSTANCE_PROFILES_HANDLERS,
      ...MFA_HANDLERS,
      ...OIDC_HANDLERS,
      ...PERMISSIONS_HANDLERS,
      ...POLICIES_HANDLERS,
      ...ROLES_HANDLERS,
      ...SAML_HANDLERS,
      ...SERVICE_CREDENTIALS_HANDLERS,
      ...SIMULATION_HANDLERS,
      ...SSH_KEYS_HANDLERS,
      ...TAGS_HANDLERS,
      ...USERS_HANDLERS,
    ],
  }),
)
export class IamModule {}
