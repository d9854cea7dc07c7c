import { useLocation, useNavigate, useParams, useSearch } from '@tanstack/react-router';
import { useCallback } from 'react';
import { asText, type Query } from '../api/client.ts';

export type Params = Record<string, string | undefined>;

interface Move {
  /** Leave no entry in the history. */
  replace?: boolean;
}

/** The `$name` parts of the screen's path. */
export function usePathParams(): Params {
  return useParams({ strict: false });
}

export function usePath(): string {
  return useLocation({ select: ({ pathname }) => pathname });
}

export function useGo(): (path: string, query?: Query, move?: Move) => void {
  const navigate = useNavigate();
  return useCallback(
    (to, query = {}, move = {}) => void navigate({ to, search: asText(query), ...move }),
    [navigate],
  );
}

/** The query string, and a way to change some of it. An empty value removes its name. */
export function useQueryString(): [Params, (changes: Query, move?: Move) => void] {
  const navigate = useNavigate();
  const change = useCallback(
    (changes: Query, move: Move = {}) =>
      void navigate({
        to: '.',
        search: (now: Params) => asText({ ...now, ...changes }),
        resetScroll: false,
        ...move,
      }),
    [navigate],
  );
  return [useSearch({ strict: false }), change];
}
