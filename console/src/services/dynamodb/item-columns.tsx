import type { ReactNode } from 'react';
import { Excerpt } from '../../ui/text';
import { plainJson, type Item } from './item-json';

const MAX_COLUMNS = 24;

/** A column for each attribute that these items have, after those that `leading` names. */
export function itemColumns(items: Item[] = [], leading: string[] = []): [string, (item: Item) => ReactNode][] {
  const names = [...new Set([...leading, ...items.flatMap((item) => Object.keys(item)).sort()])];
  return names.slice(0, MAX_COLUMNS).map((name) => [
    name,
    (item) => {
      const value = Object.hasOwn(item, name) ? item[name] : undefined;
      return (
        <div className="w-max max-w-64">
          <Excerpt text={value && (value.S ?? plainJson(value))} />
        </div>
      );
    },
  ]);
}
