const KEY = 'local-aws token';

/** The instance demands a token that this browser lacks. */
export class TokenRefused extends Error {}

export const rememberedToken = (): string | undefined => localStorage.getItem(KEY) ?? undefined;

export const rememberToken = (token: string): void => localStorage.setItem(KEY, token);

export function tokenHeader(): Record<string, string> {
  const token = rememberedToken();
  return token === undefined ? {} : { authorization: `Bearer ${encodeURI(token)}` };
}
