import { createPublicKey, generateKeyPairSync, X509Certificate } from 'node:crypto';
import { IAM } from '@aws-sdk/client-iam';
import { SQS } from '@aws-sdk/client-sqs';
import { authenticatorCodes, signedWith } from '../../support/credentials.js';
import { useLocalAws } from '../../support/local-aws.js';
import { CERTIFICATE, PRIVATE_KEY, SSH_FINGERPRINT, SSH_PUBLIC_KEY } from './key-material.js';
import { codeOf, refusalOf } from '../../support/refusal.js';

const local = await useLocalAws();
const iam = local.client(IAM);

const ann = { UserName: 'ann' };

beforeEach(() => iam.createUser(ann));

describe('access keys', () => {
  it('identify their user, and remember their last use', async () => {
    const { AccessKey } = await iam.createAccessKey(ann);
    const lastUse = async () => (await iam.getAccessKeyLastUsed(AccessKey)).AccessKeyLastUsed;
    expect(await lastUse()).toEqual({ ServiceName: 'N/A', Region: 'N/A' });

    expect((await local.client(IAM, signedWith(AccessKey)).getUser({})).User.UserName).toBe('ann');
    await local.client(SQS, { ...signedWith(AccessKey), region: 'eu-west-1' }).listQueues({});

    expect(await lastUse()).toEqual({ ServiceName: 'sqs', Region: 'eu-west-1', LastUsedDate: expect.any(Date) });
  });

  it('are two to a user at most, and keep the user from being deleted', async () => {
    const [{ AccessKey: first }, { AccessKey: second }] = [
      await iam.createAccessKey(ann),
      await iam.createAccessKey(ann),
    ];
    expect(await codeOf(iam.createAccessKey(ann))).toBe('LimitExceededException');
    expect(await codeOf(iam.deleteUser(ann))).toBe('DeleteConflictException');

    await iam.updateAccessKey({ ...second, Status: 'Inactive' });
    await iam.deleteAccessKey(first);

    expect((await iam.listAccessKeys(ann)).AccessKeyMetadata).toMatchObject([
      { AccessKeyId: second.AccessKeyId, Status: 'Inactive' },
    ]);
  });
});

describe('passwords', () => {
  it("follow AWS's default policy, and then the account's", async () => {
    expect(await codeOf(iam.createLoginProfile({ ...ann, Password: 'lowercase' }))).toBe(
      'PasswordPolicyViolationException',
    );
    await iam.updateAccountPasswordPolicy({ RequireNumbers: true, MaxPasswordAge: 30 });
    expect((await iam.getAccountPasswordPolicy()).PasswordPolicy).toMatchObject({
      MinimumPasswordLength: 6,
      ExpirePasswords: true,
    });
    expect((await refusalOf(iam.createLoginProfile({ ...ann, Password: 'Lower-case' }))).message).toBe(
      'Password should have at least one number',
    );

    await iam.createLoginProfile({ ...ann, Password: 'lower1' });
    await iam.updateLoginProfile({ ...ann, PasswordResetRequired: true });
    expect((await iam.getLoginProfile(ann)).LoginProfile.PasswordResetRequired).toBe(true);

    await iam.deleteLoginProfile(ann);
    await iam.deleteAccountPasswordPolicy();
    expect([await codeOf(iam.getLoginProfile(ann)), await codeOf(iam.getAccountPasswordPolicy())]).toEqual([
      'NoSuchEntityException',
      'NoSuchEntityException',
    ]);
  });

  it('are changed by their user, who must know the old one and not reuse it', async () => {
    await iam.updateAccountPasswordPolicy({ PasswordReusePrevention: 2 });
    await iam.createLoginProfile({ ...ann, Password: 'first-one' });
    const own = local.client(IAM, signedWith((await iam.createAccessKey(ann)).AccessKey));
    const change = (OldPassword, NewPassword, client = own) => client.changePassword({ OldPassword, NewPassword });

    await change('first-one', 'second-one');

    expect(await codeOf(change('first-one', 'third-one'))).toBe('AccessDenied');
    expect(await codeOf(change('second-one', 'first-one'))).toBe('PasswordPolicyViolationException');
    expect(await codeOf(change('second-one', 'third-one', iam))).toBe('InvalidUserTypeException');
  });
});

it('enables a virtual MFA device with the codes of its seed', async () => {
  const { SerialNumber, Base32StringSeed, QRCodePNG } = (
    await iam.createVirtualMFADevice({ VirtualMFADeviceName: 'phone' })
  ).VirtualMFADevice;
  const device = { ...ann, SerialNumber };
  const codes = authenticatorCodes(Base32StringSeed);
  expect(Buffer.from(QRCodePNG).toString('latin1', 1, 4)).toBe('PNG');
  expect(
    await codeOf(iam.enableMFADevice({ ...device, ...codes, AuthenticationCode2: codes.AuthenticationCode1 })),
  ).toBe('InvalidAuthenticationCodeException');

  await iam.enableMFADevice({ ...device, ...codes });
  await iam.resyncMFADevice({ ...device, ...codes });

  expect(await iam.getMFADevice(device)).toMatchObject(device);
  expect((await iam.listVirtualMFADevices({ AssignmentStatus: 'Assigned' })).VirtualMFADevices).toMatchObject([
    { User: ann },
  ]);
  expect(await codeOf(iam.deleteVirtualMFADevice(device))).toBe('DeleteConflictException');
  await iam.deactivateMFADevice(device);
  await iam.deleteVirtualMFADevice(device);
  expect((await iam.listMFADevices(ann)).MFADevices).toEqual([]);
});

describe('SSH keys', () => {
  const PEM = createPublicKey(PRIVATE_KEY).export({ type: 'spki', format: 'pem' });

  it.each([
    [SSH_PUBLIC_KEY, PEM],
    [PEM, SSH_PUBLIC_KEY],
  ])('are one key in either encoding: %#', async (SSHPublicKeyBody, other) => {
    const { SSHPublicKey: key } = await iam.uploadSSHPublicKey({ ...ann, SSHPublicKeyBody });
    const bodyAs = async (Encoding) => (await iam.getSSHPublicKey({ ...key, Encoding })).SSHPublicKey.SSHPublicKeyBody;

    expect([key.Fingerprint, await bodyAs('SSH'), await bodyAs('PEM')]).toEqual([SSH_FINGERPRINT, SSH_PUBLIC_KEY, PEM]);
    expect(await codeOf(iam.uploadSSHPublicKey({ ...ann, SSHPublicKeyBody: other }))).toBe(
      'DuplicateSSHPublicKeyException',
    );
    await iam.updateSSHPublicKey({ ...key, Status: 'Inactive' });
    expect((await iam.listSSHPublicKeys(ann)).SSHPublicKeys).toMatchObject([{ Status: 'Inactive' }]);
    await iam.deleteSSHPublicKey(key);
    expect(await codeOf(bodyAs('SSH'))).toBe('NoSuchEntityException');
  });

  it.each(['text', 'ssh-rsa AAAA', SSH_PUBLIC_KEY.slice(0, -8), PRIVATE_KEY])(
    'must be whole public keys: %#',
    async (SSHPublicKeyBody) => {
      expect(await codeOf(iam.uploadSSHPublicKey({ ...ann, SSHPublicKeyBody }))).toBe('InvalidPublicKeyException');
    },
  );
});

it('keeps signing certificates', async () => {
  const upload = (CertificateBody) => iam.uploadSigningCertificate({ ...ann, CertificateBody });
  const { Certificate } = await upload(CERTIFICATE);
  await iam.updateSigningCertificate({ ...Certificate, Status: 'Inactive' });

  expect((await iam.listSigningCertificates(ann)).Certificates).toEqual([{ ...Certificate, Status: 'Inactive' }]);
  expect([await codeOf(upload(CERTIFICATE)), await codeOf(upload('text'))]).toEqual([
    'DuplicateCertificateException',
    'MalformedCertificateException',
  ]);
  await iam.deleteSigningCertificate(Certificate);
  expect((await iam.listSigningCertificates(ann)).Certificates).toEqual([]);
});

it('keeps a server certificate that comes with its own key', async () => {
  const upload = (rest) =>
    iam.uploadServerCertificate({
      ServerCertificateName: 'site',
      CertificateBody: CERTIFICATE,
      PrivateKey: PRIVATE_KEY,
      ...rest,
    });
  const otherKey = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
  expect(await codeOf(upload({ PrivateKey: otherKey }))).toBe('KeyPairMismatchException');
  expect(await codeOf(upload({ CertificateChain: 'text' }))).toBe('MalformedCertificateException');

  await upload({ CertificateChain: CERTIFICATE });
  await iam.updateServerCertificate({
    ServerCertificateName: 'site',
    NewServerCertificateName: 'www',
    NewPath: '/cdn/',
  });

  expect((await iam.getServerCertificate({ ServerCertificateName: 'www' })).ServerCertificate).toMatchObject({
    CertificateBody: CERTIFICATE,
    CertificateChain: CERTIFICATE,
    ServerCertificateMetadata: {
      Arn: 'arn:aws:iam::000000000000:server-certificate/cdn/www',
      Expiration: new Date(new X509Certificate(CERTIFICATE).validTo),
    },
  });
  await iam.deleteServerCertificate({ ServerCertificateName: 'www' });
  expect((await iam.listServerCertificates({})).ServerCertificateMetadataList).toEqual([]);
});

it('issues service-specific credentials, which may expire', async () => {
  const create = async (ServiceName, rest) =>
    (await iam.createServiceSpecificCredential({ ...ann, ServiceName, ...rest })).ServiceSpecificCredential;
  const git = await create('codecommit.amazonaws.com');
  const apiKey = await create('bedrock.amazonaws.com', { CredentialAgeDays: 1 });
  expect(await codeOf(create('s3.amazonaws.com'))).toBe('NoSuchEntityException');
  expect((await iam.resetServiceSpecificCredential(git)).ServiceSpecificCredential.ServicePassword).not.toBe(
    git.ServicePassword,
  );

  await iam.updateServiceSpecificCredential({ ...git, Status: 'Inactive' });
  await local.clock.advance({ seconds: 86_400 });

  expect((await iam.listServiceSpecificCredentials({ AllUsers: true })).ServiceSpecificCredentials).toMatchObject([
    { ServiceUserName: 'ann-at-000000000000', Status: 'Inactive' },
    { Status: 'Expired' },
  ]);
  await iam.deleteServiceSpecificCredential(apiKey);
  expect(
    (await iam.listServiceSpecificCredentials({ ...ann, ServiceName: apiKey.ServiceName })).ServiceSpecificCredentials,
  ).toEqual([]);
});

it('reports on credentials as they stood, for four hours', async () => {
  await iam.createUser({ UserName: 'b,c' });
  await iam.createAccessKey(ann);
  expect(await codeOf(iam.getCredentialReport())).toBe('CredentialReportNotPresentException');

  expect((await iam.generateCredentialReport()).State).toBe('STARTED');
  await iam.createUser({ UserName: 'later' });

  const [header, root, first, second, ...rest] = Buffer.from((await iam.getCredentialReport()).Content)
    .toString()
    .split('\n');
  const row = Object.fromEntries(header.split(',').map((column, index) => [column, first.split(',')[index]]));
  expect(row).toMatchObject({
    user: 'ann',
    password_enabled: 'false',
    access_key_1_active: 'true',
    access_key_2_last_rotated: 'N/A',
  });
  expect([root.split(',')[0], second.slice(0, 6), rest]).toEqual(['<root_account>', '"b,c",', []]);
  await local.clock.advance({ seconds: 4 * 3600 + 1 });
  expect(await codeOf(iam.getCredentialReport())).toBe('CredentialReportExpiredException');
});
