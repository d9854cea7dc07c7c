import { createRootRoute, createRoute, createRouter } from '@tanstack/react-router';
import { type Query, queryString } from './api/client.ts';
import type { Screen } from './area.ts';
import { fromAreas } from './areas.ts';
import { Crashed, NotFound } from './shell/Lost.tsx';
import { Shell } from './shell/Shell.tsx';

const root = createRootRoute();
const signedIn = createRoute({ getParentRoute: () => root, id: 'signed-in', component: Shell });
const screens: Screen[] = [...fromAreas('screens'), { path: '$', component: NotFound }];

function routesUnder(parent: typeof root | typeof signedIn) {
  return screens
    .filter((screen) => Boolean(screen.public) === (parent === root))
    .map(({ path, component: Shown }) =>
      createRoute({
        getParentRoute: () => parent,
        path,
        component: () => <Shown />,
        // What was typed or selected for one project or issue must not carry over to the next.
        remountDeps: ({ params }) => params,
      }),
    );
}

export const router = createRouter({
  routeTree: root.addChildren([...routesUnder(root), signedIn.addChildren(routesUnder(signedIn))]),
  basepath: new URL(document.baseURI).pathname,
  // The router's own format is JSON, which would write `status="404"`.
  parseSearch: (search) => Object.fromEntries(new URLSearchParams(search)),
  stringifySearch: (search) => queryString(search as Query),
  defaultErrorComponent: Crashed,
  scrollRestoration: true,
  scrollToTopSelectors: ['.page-body'],
});
