import { AuditService } from '../admin/audit/audit.service.js';
import { ClockService } from '../admin/clock/clock.service.js';
import { FaultService } from '../admin/faults/fault.service.js';
import { clientVariables } from '../admin/health/endpoints.js';
import { IamService } from '../admin/iam/iam.service.js';
import { PeekService } from '../admin/sqs/peek.service.js';
import { ArchiveService } from '../admin/state/archive.service.js';
import { ResetService } from '../admin/state/reset.service.js';
import { SnapshotService } from '../admin/state/snapshot.service.js';
import { InProcessAgent } from '../apps/http/in-process-agent.js';
import { Instance } from '../apps/instance.js';
import { resolveEmbeddedSettings } from '../platform/config/resolve-settings.js';
import { auditControl, clockControl, faultControl, iamControl, snapshotControl, stateControl } from './controls.js';
import type { ClientConfig, LocalAws, LocalAwsOptions } from './local-aws.js';

function clientConfigOf({ endpoints, settings }: Instance, httpAgent: InProcessAgent | undefined): ClientConfig {
  const credentials = { accessKeyId: 'test', secretAccessKey: settings.rootSecret };
  const transport = httpAgent && { requestHandler: { httpAgent }, forcePathStyle: true };
  return { endpoint: endpoints.aws, region: settings.region, credentials, ...transport };
}

/** Starts an instance in this process: by default in memory, on free ports, logging only its own errors. */
export async function startLocalAws(options: LocalAwsOptions = {}): Promise<LocalAws> {
  const { listen = true, ...settings } = options;
  const httpAgent = listen ? undefined : new InProcessAgent();
  const instance = await Instance.start(resolveEmbeddedSettings(settings), httpAgent);
  const close = async (): Promise<void> => {
    await instance.close();
    httpAgent?.disconnect();
  };
  return {
    endpoints: instance.endpoints,
    // Fresh each time, as the SDK writes into the credentials it is given.
    get clientConfig() {
      return clientConfigOf(instance, httpAgent);
    },
    env: clientVariables(instance.endpoints, instance.settings),
    httpAgent,
    clock: clockControl(instance.get(ClockService)),
    snapshots: snapshotControl(instance.get(SnapshotService)),
    state: stateControl(instance.get(ArchiveService)),
    faults: faultControl(instance.get(FaultService)),
    audit: auditControl(instance.get(AuditService)),
    iam: iamControl(instance.get(IamService)),
    waitFor: (expectation) => instance.get(AuditService).waitFor(expectation),
    peek: (queueUrl, peekOptions) => instance.get(PeekService).peek({ queueUrl, ...peekOptions }),
    reset: () => instance.get(ResetService).reset(),
    close,
    // Jest's sandbox on Node 20 lacks the symbol; compilers then use this registered one.
    [Symbol.for('Symbol.asyncDispose')]: close,
    [Symbol.asyncDispose]: close,
  };
}
