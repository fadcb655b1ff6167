import { createRootRoute, createRoute, createRouter, type RouteComponent } from '@tanstack/react-router';
import { Frame } from './frame/frame';
import { ActivityPage } from './pages/activity/activity';
import { ControlsPage } from './pages/controls/controls';
import { OverviewPage } from './pages/overview/overview';
import { descriptors, register, type Descriptor } from './services/descriptor';
import { Empty, Failure } from './ui/states';

const PAGES: Record<string, RouteComponent> = {
  '/': OverviewPage,
  '/activity': ActivityPage,
  '/controls': ControlsPage,
};

register(
  Object.values(import.meta.glob<Descriptor>('./services/*/descriptor.ts', { eager: true, import: 'descriptor' })),
);

const root = createRootRoute({ component: Frame });
const routes = [PAGES, ...descriptors.map(({ pages }) => pages)]
  .flatMap((pages) => Object.entries(pages))
  .map(([path, component]) => createRoute({ getParentRoute: () => root, path, component }));

export const router = createRouter({
  routeTree: root.addChildren(routes),
  basepath: import.meta.env.BASE_URL,
  // By default, values are read as JSON, which would turn an account id or a key such as `1e3` into a number.
  parseSearch: (text) => Object.fromEntries(new URLSearchParams(text)),
  stringifySearch(search: Record<string, string | undefined>) {
    const given = Object.entries(search).flatMap(([name, value]) => (value ? [[name, value]] : []));
    return given.length > 0 ? `?${new URLSearchParams(given).toString()}` : '';
  },
  defaultNotFoundComponent: () => <Empty>The console has no such page.</Empty>,
  defaultErrorComponent: ({ error }) => <Failure error={error} />,
});
