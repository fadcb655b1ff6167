import type { Endpoints } from '../health/endpoints.js';

/** What the console needs to call the instance as the root of any account. */
export interface ConsoleSettings {
  version: string;
  services: string[];
  endpoints: Endpoints | undefined;
  accountId: string;
  region: string;
  persistent: boolean;
  rootSecret: string;
}
