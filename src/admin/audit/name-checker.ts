import { Injectable } from '@nestjs/common';
import { closest } from 'fastest-levenshtein';
import type { AuditFilter, Happening } from '../../audit/audit-entry.js';
import { AuditLog } from '../../audit/index.js';
import { COMMON_ERROR_NAMES, ERROR_NAMES } from '../../generated/error-names.js';
import { isAwsService, SERVICE_IDS, type ServiceId } from '../../platform/index.js';
import { loadModel } from '../../protocols/model/service-model.js';
import { ServiceRegistry } from '../../runtime/service-registry.js';
import { AdminError } from '../admin-error.js';

const HAPPENINGS: Happening[] = ['DeadLetter', 'Discard', 'Expire'];
const MAX_COMPARED_LENGTH = 200;

const suggestionFor = (name: string, known: string[]): string =>
  `Did you mean ${closest(name.slice(0, MAX_COMPARED_LENGTH), known)}?`;

/** Finds the typos in what a test waits for. */
@Injectable()
export class NameChecker {
  constructor(
    private readonly registry: ServiceRegistry,
    private readonly log: AuditLog,
  ) {}

  async assertKnownAction({ service, action }: AuditFilter): Promise<void> {
    // The actions of a service that is not served are not known here.
    if (action === undefined || (service === undefined ? false : this.log.unservedServices.has(service))) {
      return;
    }
    const known: string[] = [...HAPPENINGS];
    // Models load far sooner than modules, which alone know the internal actions.
    for (const source of [(id: ServiceId) => this.modelledActions(id), (id: ServiceId) => this.handledActions(id)]) {
      for (const id of servicesOf(service)) {
        known.push(...(await source(id)));
        if (known.includes(action)) {
          return;
        }
      }
    }
    throw new AdminError(`${service ?? 'local-aws'} has no action ${action}. ${suggestionFor(action, known)}`);
  }

  /** No more than a doubt, since a fault may give an error any name. */
  doubtAboutError({ service, errorCode }: AuditFilter): string | undefined {
    const known = [...COMMON_ERROR_NAMES, ...servicesOf(service).flatMap((id) => ERROR_NAMES[id])];
    if (errorCode === undefined || known.includes(errorCode)) {
      return undefined;
    }
    return `${service ?? 'local-aws'} has no error ${errorCode}, unless a fault gives it. ${suggestionFor(errorCode, known)}`;
  }

  private async modelledActions(id: ServiceId): Promise<Iterable<string>> {
    return isAwsService(id) ? (await loadModel(id)).operations.keys() : [];
  }

  private async handledActions(id: ServiceId): Promise<Iterable<string>> {
    return (await this.registry.get(id)).handlers.keys();
  }
}

function servicesOf(service: string | undefined): ServiceId[] {
  return SERVICE_IDS.filter((id) => service === undefined || id === service);
}
