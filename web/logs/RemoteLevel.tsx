import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LevelOverride } from '../../server/projects/schemas.ts';
import type { Page } from '../../server/schemas.ts';
import { api } from '../api/client.ts';
import { useChange, useGet } from '../api/queries.ts';
import { useCanChange } from '../api/session.ts';
import { IconButton } from '../ui/Button.tsx';
import { FormDialog } from '../ui/Dialog.tsx';
import { SelectField, TextField } from '../ui/Form.tsx';
import { LEVELS } from '../ui/Level.tsx';
import { Ago } from '../ui/Time.tsx';

const DURATIONS = { '5m': '5 minutes', '15m': '15 minutes', '1h': '1 hour', '4h': '4 hours', '1d': '1 day' };

interface DialogProps {
  projectId: number;
  logger: string;
  onClose: () => void;
}

export function LevelDialog({ projectId, logger, onClose }: DialogProps): ReactNode {
  return (
    <FormDialog
      title="Set a level in running apps"
      submit="Set level"
      done="Running apps follow within 30 seconds"
      onClose={onClose}
      onSubmit={(values) =>
        api.put(`/projects/${projectId}/levels`, { ...values, logger: values.logger?.trim() })
      }
    >
      <p className="muted">
        Apps on Tripline's SDK follow with no deploy, unless they refuse remote levels, and go back by
        themselves.
      </p>
      <TextField
        label="Logger"
        name="logger"
        defaultValue={logger}
        placeholder="Every logger"
        hint="The loggers below it follow too."
        autoCapitalize="off"
      />
      <div className="fields">
        <SelectField label="Level" name="level">
          {LEVELS.map((level) => (
            <option key={level}>{level}</option>
          ))}
        </SelectField>
        <SelectField label="For" name="duration" defaultValue="15m">
          {Object.entries(DURATIONS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </SelectField>
      </div>
    </FormDialog>
  );
}

/** The levels that are in force, each with its end. */
export function Overrides({ projectId }: { projectId: number }): ReactNode {
  const path = `/projects/${projectId}/levels`;
  const canChange = useCanChange(projectId);
  const overrides = useGet<Page<LevelOverride>>(path, {}, { everyMs: 15_000 });
  // The root logger's name is empty, and a query leaves empty values out.
  const end = useChange((logger: string) => api.delete(`${path}?logger=${encodeURIComponent(logger)}`));
  return overrides.data?.items.map(({ logger, level, expiresAt }) => (
    <div key={logger} className="override">
      <div className="grow">
        <strong className="wrap">{logger || 'Every logger'}</strong>
        <p>
          {level}, ends <Ago time={expiresAt} />
        </p>
      </div>
      {canChange && (
        <IconButton small icon={X} label="End this level now" onClick={() => end.mutate(logger)} />
      )}
    </div>
  ));
}
