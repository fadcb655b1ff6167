import { Link as RouterLink, useNavigate, useSearch } from '@tanstack/react-router';
import type { ComponentProps, ReactNode } from 'react';
import { useAws } from '../api/session';
import { type Place, type Search } from '../places';
import { placeOfArn } from '../services/descriptor';

export const useParameters = (): Search => useSearch({ strict: false, select: (search: Search) => search });

/** Every address holds its account and region, so that it can be passed on. */
function useScoped(): (place: Place) => Required<Place> {
  const { accountId, region } = useAws();
  return ({ to, search }) => ({ to, search: { account: accountId, region, ...search } });
}

export function useGo(): (place: Place) => Promise<void> {
  const navigate = useNavigate();
  const scoped = useScoped();
  return (place) => navigate(scoped(place));
}

/** Changes some of this page's parameters. */
export function useAmend(): (changes: Search, options?: { replace: boolean }) => void {
  const navigate = useNavigate();
  return (changes, options) =>
    void navigate({ to: '.', search: (search: Search) => ({ ...search, ...changes }), resetScroll: false, ...options });
}

type LinkProps = { place: Place } & Pick<
  ComponentProps<'a'>,
  'children' | 'className' | 'style' | 'title' | 'aria-current'
>;

export function Link({ place, className = 'link', ...props }: LinkProps) {
  return <RouterLink {...useScoped()(place)} activeOptions={{ exact: true }} className={className} {...props} />;
}

/** A link where the console has a page for the ARN, and plain text otherwise. */
export function ArnLink({ arn, children = arn }: { arn?: string; children?: ReactNode }) {
  const place = placeOfArn(arn);
  return place ? <Link place={place}>{children}</Link> : children;
}
