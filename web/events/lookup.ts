import type { Event, Lookup } from '../../server/events/schemas.ts';
import { api, type Query } from '../api/client.ts';

interface Place {
  to: string;
  query?: Query;
}

/** Where an event is shown: an error on its issue's page, and a log line among the logs. */
export function placeOf({ id, issueId, projectId }: Event): Place {
  return {
    to: issueId === null ? `/projects/${projectId}/logs` : `/issues/${issueId}`,
    query: { event: id },
  };
}

/** A plain word or a short number is far more likely to be meant as a search. */
function looksLikeId(text: string): boolean {
  return /^[\w=+/.|-]{3,200}$/.test(text) && /[\d_-]|.{16}/.test(text) && !/^-|^[\d.]{1,9}$/.test(text);
}

/** Where the event, request or trace with this id is shown, if there is one. */
export async function lookUp(text: string): Promise<Place | undefined> {
  const reference = text.trim();
  if (!looksLikeId(reference)) return undefined;
  // The text is then searched for, and that reports whatever is wrong.
  const found = await api.get<Lookup>('/lookup', { reference }).catch(() => undefined);
  if (!found) return undefined;
  const { to, query } = placeOf(found.event);
  const wholeRequest = found.matchedBy !== 'id' && found.event.issueId === null;
  return { to, query: wholeRequest ? { [found.matchedBy]: reference, ...query } : query };
}
