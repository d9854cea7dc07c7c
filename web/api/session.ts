import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import type { User } from '../../server/access/schemas.ts';
import type { Project } from '../../server/projects/schemas.ts';
import { ApiError, absoluteUrl, api } from './client.ts';
import { queryClient, SESSION_KEY } from './queries.ts';

/** Null when nobody is signed in. */
export function useSession(): UseQueryResult<User | null> {
  return useQuery({
    queryKey: SESSION_KEY,
    queryFn: () =>
      api.get<User | null>('/session').catch((error: unknown) => {
        if (error instanceof ApiError && error.status === 401) return null;
        throw error;
      }),
  });
}

/** After a call that started a session. Nothing that was read for someone else is kept. */
export function signedIn(user: User): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_KEY[0] });
  queryClient.setQueryData(SESSION_KEY, user);
}

export async function signOut(): Promise<void> {
  await api.delete('/session');
  location.assign(absoluteUrl('/'));
}

interface Viewer {
  user: User;
  /** Those that the user may see, by name. */
  projects: Project[];
}

export const ViewerContext = createContext<Viewer | undefined>(undefined);

/** For screens inside the shell. */
export function useViewer(): Viewer {
  return use(ViewerContext) as Viewer;
}

/** The projects in which to offer changes to issues, levels and views. The server decides in any case. */
export function useChangeable(): number[] {
  return useViewer().projects.flatMap(({ id, role }) => (role === 'viewer' ? [] : [id]));
}

export function useCanChange(projectId: number): boolean {
  return useChangeable().includes(projectId);
}
