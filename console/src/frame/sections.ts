import { Activity, LayoutDashboard, Settings2, type LucideIcon } from 'lucide-react';
import { descriptors, descriptorsOf, type Descriptor } from '../services/descriptor';

export interface Section {
  path: string;
  title: string;
  summary: string;
  icon: LucideIcon;
}

const OVERVIEW = { path: '/', title: 'Overview', summary: 'This account and region', icon: LayoutDashboard };

export const INSTANCE_SECTIONS: Section[] = [
  OVERVIEW,
  { path: '/activity', title: 'Activity', summary: 'Requests to every account and region', icon: Activity },
  { path: '/controls', title: 'Controls', summary: 'The whole instance', icon: Settings2 },
];

export const sectionOf = ({ id, title, summary, icon }: Descriptor): Section => ({
  path: `/${id}`,
  title,
  summary,
  icon,
});

export const sectionsOf = (services: string[]): Section[] => descriptorsOf(services).map(sectionOf);

export function sectionAt(pathname: string): Section {
  const [, first = ''] = pathname.split('/');
  return [...INSTANCE_SECTIONS, ...descriptors.map(sectionOf)].find(({ path }) => path === `/${first}`) ?? OVERVIEW;
}
