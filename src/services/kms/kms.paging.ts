import type { Page, PageRequest } from '../../conventions/index.js';
import * as errors from './kms.errors.js';

export interface Paging {
  Limit?: number;
  Marker?: string;
}

export function pageRequest({ Limit, Marker }: Paging, defaultLimit: number): PageRequest {
  return { limit: Limit ?? defaultLimit, token: Marker, invalidToken: errors.invalidMarker };
}

export function markerOf({ nextToken }: Page<unknown>): { NextMarker?: string; Truncated: boolean } {
  return { NextMarker: nextToken, Truncated: nextToken !== undefined };
}
