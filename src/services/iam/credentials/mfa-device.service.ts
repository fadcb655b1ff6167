import type {
  CreateVirtualMFADeviceRequest,
  ListVirtualMFADevicesRequest,
  MFADevice,
  VirtualMFADevice,
} from '@aws-sdk/client-iam';
import { Injectable } from '@nestjs/common';
import { randomBytes, randomUUID } from 'node:crypto';
import { base32, isRecentCodeSequence } from '../../../access/index.js';
import { globalArn, TagSet, type RequestContext, type Scope, type Tag } from '../../../conventions/index.js';
import type { IamIdentity, IamMfaDevice } from '../../../generated/prisma/client.js';
import { Clock } from '../../../platform/index.js';
import type { Valid } from '../../../runtime/index.js';
import { PrismaService } from '../../../storage/prisma.service.js';
import * as errors from '../iam.errors.js';
import { listAll, listFetched, type Listing, type Paging } from '../iam.paging.js';
import { assertWithin } from '../iam.quotas.js';
import { IdentityDirectory } from '../identities/identity-directory.js';
import { describeUser, userNameOf } from '../identities/identity.entity.js';
import { tagsIfAny } from '../naming.js';
import { qrCodePng } from './qr-code.js';

const SEED_BYTES = 40;
const MAX_SERIAL_NUMBER_LENGTH = 256;

const bySerialNumber = (device: IamMfaDevice): string => device.serialNumber;

/** A hardware device's seed is not known, so any codes pass for it. */
function assertShowed({ seed }: IamMfaDevice, codes: string[]): void {
  if (seed !== null && !isRecentCodeSequence(seed, codes)) {
    throw errors.wrongAuthenticationCode();
  }
}

export function describeMfaDevice(device: IamMfaDevice, user: IamIdentity): MFADevice {
  return { UserName: userNameOf(user), SerialNumber: device.serialNumber, EnableDate: device.enabledAt ?? undefined };
}

@Injectable()
export class MfaDeviceService {
  constructor(
    private readonly prisma: PrismaService,
    private readonly directory: IdentityDirectory,
    private readonly clock: Clock,
  ) {}

  async createVirtual(
    request: Valid<CreateVirtualMFADeviceRequest>,
    context: RequestContext,
  ): Promise<VirtualMFADevice> {
    const { VirtualMFADeviceName: name, Path = '/', Tags } = request;
    const SerialNumber = (context.notes.resource = globalArn('iam', context, `mfa${Path}${name}`));
    if (SerialNumber.length > MAX_SERIAL_NUMBER_LENGTH) {
      throw errors.invalidInput(
        `The path and name make a serial number of more than ${MAX_SERIAL_NUMBER_LENGTH} characters.`,
      );
    }
    if (await this.find(context, SerialNumber)) {
      throw errors.alreadyExists('MFADevice entity at the same path and name already exists.');
    }
    const seed = randomBytes(SEED_BYTES);
    const device = await this.register(context, SerialNumber, seed.toString('hex'), Tags);
    const secret = base32(seed);
    const QRCodePNG = qrCodePng(`otpauth://totp/${name}@${context.accountId}?secret=${secret}`);
    return { SerialNumber, Base32StringSeed: Buffer.from(secret), QRCodePNG, Tags: tagsIfAny(device) };
  }

  async get(serial: string, context: RequestContext, user?: IamIdentity): Promise<IamMfaDevice> {
    context.notes.resource ??= serial;
    const device = await this.find(context, serial);
    if (!device || (user && device.userUniqueId !== user.uniqueId)) {
      throw errors.noSuchEntity(`MFA Device with serial number ${serial} does not exist.`);
    }
    return device;
  }

  async deleteVirtual(serial: string, context: RequestContext): Promise<void> {
    context.notes.resource = serial;
    const device = await this.find(context, serial);
    if (!device?.seed) {
      throw errors.noSuchEntity(`VirtualMFADevice with serial number ${serial} doesn't exist.`);
    }
    if (device.userUniqueId !== null) {
      throw errors.deleteConflict('MFA VirtualDevice in use. Must deactivate first.');
    }
    await this.prisma.iamMfaDevice.delete({ where: { id: device.id } });
  }

  async enable(user: IamIdentity, serial: string, codes: string[], context: RequestContext): Promise<void> {
    const known = serial.startsWith('arn:') ? await this.get(serial, context) : await this.find(context, serial);
    const device = known ?? (await this.register(context, serial, null));
    if (device.userUniqueId !== null) {
      throw errors.alreadyExists('MFA Device is already in use.');
    }
    assertShowed(device, codes);
    assertWithin(
      'MFADevicesPerUser',
      (await this.prisma.iamMfaDevice.count({ where: { userUniqueId: user.uniqueId } })) + 1,
    );
    await this.prisma.iamMfaDevice.update({
      where: { id: device.id },
      data: { userUniqueId: user.uniqueId, enabledAt: this.clock.date() },
    });
  }

  async resync(user: IamIdentity, serial: string, codes: string[], context: RequestContext): Promise<void> {
    assertShowed(await this.get(serial, context, user), codes);
  }

  async deactivate({ id, seed }: IamMfaDevice): Promise<void> {
    if (seed === null) {
      await this.prisma.iamMfaDevice.delete({ where: { id } });
      return;
    }
    await this.prisma.iamMfaDevice.update({ where: { id }, data: { userUniqueId: null, enabledAt: null } });
  }

  async listOf({ uniqueId }: IamIdentity, paging: Paging): Promise<Listing<IamMfaDevice>> {
    return listAll(
      paging,
      await this.prisma.iamMfaDevice.findMany({ where: { userUniqueId: uniqueId } }),
      bySerialNumber,
    );
  }

  async listVirtual({ accountId }: Scope, request: ListVirtualMFADevicesRequest): Promise<Listing<VirtualMFADevice>> {
    const userUniqueId = { Assigned: { not: null }, Unassigned: null, Any: undefined }[
      request.AssignmentStatus ?? 'Any'
    ];
    const [devices, continuation] = await listFetched(request, bySerialNumber, (after, take) =>
      this.prisma.iamMfaDevice.findMany({
        where: { accountId, userUniqueId, seed: { not: null }, serialNumber: { gt: after } },
        orderBy: { serialNumber: 'asc' },
        take,
      }),
    );
    return [await Promise.all(devices.map((device) => this.describeVirtual(device))), continuation];
  }

  private async describeVirtual(device: IamMfaDevice): Promise<VirtualMFADevice> {
    const user = await this.directory.findByUniqueId(device.userUniqueId);
    return {
      SerialNumber: device.serialNumber,
      EnableDate: device.enabledAt ?? undefined,
      User: user ? describeUser(user) : undefined,
    };
  }

  private register({ accountId }: Scope, serial: string, seed: string | null, given?: Tag[]): Promise<IamMfaDevice> {
    return this.prisma.iamMfaDevice.create({
      data: { id: randomUUID(), accountId, serialNumber: serial, seed, tags: TagSet.of(given).toColumn() },
    });
  }

  private find({ accountId }: Scope, serial: string): Promise<IamMfaDevice | null> {
    return this.prisma.iamMfaDevice.findUnique({
      where: { accountId_serialNumber: { accountId, serialNumber: serial } },
    });
  }
}
