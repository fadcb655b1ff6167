import type { Options } from './options.js';

type Undefaulted = 'host' | 'proto' | 'bind' | 'init' | 'token';

/** The validated options of one instance, with their defaults. */
export type Settings = Readonly<Required<Omit<Options, Undefaulted | 'listen'>> & Pick<Options, Undefaulted>>;
