import {
  type InfiniteData,
  keepPreviousData,
  MutationCache,
  QueryCache,
  QueryClient,
  type UseInfiniteQueryResult,
  type UseMutationResult,
  type UseQueryResult,
  useInfiniteQuery,
  useMutation,
  useQuery,
} from '@tanstack/react-query';
import type { Page } from '../../server/schemas.ts';
import { toast } from '../ui/toast.tsx';
import { ApiError, api, type Query } from './client.ts';

export const SESSION_KEY = ['/session'];

/** A session that ended elsewhere brings back the sign-in form, at the same address. */
function noticeSignOut(error: Error): void {
  if (error instanceof ApiError && error.code === 'unauthorized') queryClient.setQueryData(SESSION_KEY, null);
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeSignOut }),
  mutationCache: new MutationCache({ onError: noticeSignOut }),
  defaultOptions: {
    queries: {
      staleTime: 2000,
      // Tripline may run on this very machine, which needs no network.
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && error instanceof ApiError && error.status === 0,
    },
    mutations: { networkMode: 'always' },
  },
});

export interface ReadOptions {
  enabled?: boolean;
  /** Read again this often while the tab is visible. */
  everyMs?: number;
  /** Show the last answer while the one for a new query loads. */
  keepPrevious?: boolean;
  /** Read once for each visit: neither a change nor a return to the tab reads it again. */
  once?: boolean;
}

function common({ enabled, everyMs, once }: ReadOptions) {
  return { enabled, refetchInterval: everyMs, ...(once && { staleTime: 'static' as const, gcTime: 0 }) };
}

export function useGet<T>(path: string, query: Query = {}, options: ReadOptions = {}): UseQueryResult<T> {
  return useQuery({
    queryKey: [path, query],
    queryFn: ({ signal }) => api.get<T>(path, query, signal),
    placeholderData: options.keepPrevious ? keepPreviousData : undefined,
    ...common(options),
  });
}

export type List<T> = UseInfiniteQueryResult<T[]>;

function itemsOf<T>({ pages }: InfiniteData<Page<T>>): T[] {
  return pages.flatMap(({ items }) => items);
}

/** A list with cursor paging. `data` holds the items of every page that was loaded. */
export function useList<T>(path: string, query: Query = {}, options: ReadOptions = {}): List<T> {
  return useInfiniteQuery({
    queryKey: [path, query, 'pages'],
    queryFn: ({ pageParam, signal }) => api.get<Page<T>>(path, { ...query, cursor: pageParam }, signal),
    initialPageParam: null as string | null,
    getNextPageParam: (last) => last.nextCursor,
    select: itemsOf<T>,
    placeholderData: options.keepPrevious ? keepPreviousData : undefined,
    ...common(options),
  });
}

export function refresh(): Promise<void> {
  return queryClient.invalidateQueries();
}

interface ChangeOptions<Input, Result> {
  /** A toast for success. */
  done?: string;
  onDone?: (result: Result, input: Input) => void;
  /** The caller shows the error, so no toast does. */
  quiet?: boolean;
}

/** A call that changes something. Everything on the screen is read again after it. */
export function useChange<Input = void, Result = unknown>(
  change: (input: Input) => Promise<Result>,
  { done, onDone, quiet }: ChangeOptions<Input, Result> = {},
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: change,
    async onSuccess(result, input) {
      await refresh();
      if (done) toast(done);
      onDone?.(result, input);
    },
    onError: (error) => quiet || toast(error.message, { failed: true }),
  });
}
