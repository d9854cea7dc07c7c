import { useQueries } from '@tanstack/react-query';
import { ChevronDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Facets } from '../../server/events/schemas.ts';
import type { Project } from '../../server/projects/schemas.ts';
import { api } from '../api/client.ts';
import { useViewer } from '../api/session.ts';
import { Chips } from '../filters/Chips.tsx';
import { type FacetName, totals, withStatusClasses } from '../filters/facets.ts';
import { FILTER_LABELS } from '../filters/filters.ts';
import { RangeMenu } from '../filters/RangeMenu.tsx';
import { SearchBox } from '../filters/SearchBox.tsx';
import { vocabularyOf } from '../filters/vocabulary.ts';
import { useQueryString } from '../shell/address.ts';
import { Button } from '../ui/Button.tsx';
import { LEVELS } from '../ui/Level.tsx';
import { Menu, MenuChoice } from '../ui/Menu.tsx';

const LEVEL_OPTIONS = LEVELS.toReversed().map((value) => ({
  value,
  label: value === 'critical' ? value : `${value} and above`,
}));
const ASSIGNEES = [
  { value: 'me', label: 'me' },
  { value: 'none', label: 'nobody' },
];
const { host, requestId, traceId, issue, pattern, kind } = FILTER_LABELS;
const WITHOUT_MENU = { title: 'Title', host, requestId, traceId, issue, pattern, kind };

/** The values that errors have in these projects. They are read once someone reaches for a filter. */
function useErrorFacets(projects: Project[], enabled: boolean): Facets {
  const answers = useQueries({
    queries: projects.map(({ id }) => ({
      queryKey: ['error facets', id],
      queryFn: () => api.get<Facets>(`/projects/${id}/events/facets`, { kind: 'error' }),
      enabled,
    })),
  });
  const all = (name: FacetName) => totals(answers.flatMap(({ data }) => data?.[name] ?? []));
  return {
    count: 0,
    level: [],
    logger: all('logger').sort((a, b) => (a.value < b.value ? -1 : 1)),
    status: all('status'),
    environment: all('environment'),
    release: all('release'),
    host: all('host'),
  };
}

export function IssueFilters({ project }: { project?: Project }): ReactNode {
  const [params, change] = useQueryString();
  const { projects } = useViewer();
  const [wanted, setWanted] = useState(false);
  const facets = useErrorFacets(project ? [project] : projects, wanted);

  function menu(name: string, label: string, options: { value: string; label?: string }[]): ReactNode {
    const value = params[name];
    const shown = options.find((option) => option.value === value)?.label ?? value;
    const trigger = (
      <Button className="filter-button" data-set={value !== undefined}>
        {label} {shown && <strong className="truncate">{shown}</strong>} <ChevronDown />
      </Button>
    );
    return (
      <Menu trigger={trigger} onOpenChange={() => setWanted(true)}>
        <MenuChoice
          label={label}
          value={value}
          options={[{ value: '', label: 'Any' }, ...options.map((one) => ({ label: one.value, ...one }))]}
          onChange={(next) => change({ [name]: next })}
        />
      </Menu>
    );
  }

  return (
    <>
      <SearchBox label="Search issues" vocabulary={vocabularyOf(facets)} onFocus={() => setWanted(true)} />
      <div className="filter-line">
        <Chips labels={WITHOUT_MENU} />
        {menu('logger', 'Logger', facets.logger)}
        {menu('level', 'Level', LEVEL_OPTIONS)}
        {menu('status', 'Status', withStatusClasses(facets.status))}
        {menu('environment', 'Environment', facets.environment)}
        {menu('release', 'Release', facets.release)}
        {menu('assignee', 'Assignee', ASSIGNEES)}
        <RangeMenu />
      </div>
    </>
  );
}
