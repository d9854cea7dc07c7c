import './shell.css';
import { Outlet } from '@tanstack/react-router';
import { lazy, type ReactNode, Suspense, useMemo, useState } from 'react';
import type { User } from '../../server/access/schemas.ts';
import type { Project } from '../../server/projects/schemas.ts';
import type { Page } from '../../server/schemas.ts';
import { useGet } from '../api/queries.ts';
import { useSession, ViewerContext } from '../api/session.ts';
import { SignIn } from '../entry/SignIn.tsx';
import { useKeys } from '../ui/keys.ts';
import { Failed, Loading } from '../ui/states.tsx';
import { Sidebar } from './Sidebar.tsx';
import { TabBar } from './TabBar.tsx';

const Palette = lazy(() => import('./Palette.tsx'));
const Shortcuts = lazy(() => import('./Shortcuts.tsx'));

export type Overlay = 'palette' | 'shortcuts';

/** The sign-in form stands in for any screen, so the address that was asked for is never lost. */
export function Shell(): ReactNode {
  const session = useSession();
  if (session.data) return <SignedIn user={session.data} />;
  if (session.data === null) return <SignIn />;
  return session.error && <Failed error={session.error} retry={session.refetch} />;
}

function SignedIn({ user }: { user: User }): ReactNode {
  const { data, error, refetch } = useGet<Page<Project>>('/projects', { limit: 1000 });
  const viewer = useMemo(
    () => data && { user, projects: data.items.toSorted((a, b) => a.name.localeCompare(b.name)) },
    [user, data],
  );
  const [overlay, setOverlay] = useState<Overlay>();
  const close = (): void => setOverlay(undefined);
  useKeys({
    'mod+k': () => setOverlay(overlay === 'palette' ? undefined : 'palette'),
    '/': () => {
      const search = document.querySelector<HTMLElement>('main search input');
      if (search) search.focus();
      else setOverlay('palette');
    },
    '?': () => setOverlay('shortcuts'),
  });

  if (!viewer) return error && <Failed error={error} retry={refetch} />;
  return (
    <ViewerContext value={viewer}>
      <div className="shell">
        <button type="button" className="skip button" onClick={() => document.querySelector('main')?.focus()}>
          Skip to the content
        </button>
        <Sidebar open={setOverlay} />
        <main tabIndex={-1}>
          <Suspense fallback={<Loading />}>
            <Outlet />
          </Suspense>
        </main>
        <TabBar open={setOverlay} />
      </div>
      <Suspense>
        {overlay === 'palette' && <Palette onClose={close} />}
        {overlay === 'shortcuts' && <Shortcuts onClose={close} />}
      </Suspense>
    </ViewerContext>
  );
}
