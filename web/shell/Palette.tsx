import type { ReactNode } from 'react';
import { Dialog } from '../ui/Dialog.tsx';
import { useNavigation } from './navigation.ts';
import { NavLink } from './Sidebar.tsx';

export default function Palette({ onClose }: { onClose: () => void }): ReactNode {
  const { inProject, overall } = useNavigation();
  return (
    <Dialog title="Go to" onClose={onClose}>
      {[...inProject, ...overall].map((entry) => (
        <NavLink key={entry.path} entry={entry} />
      ))}
    </Dialog>
  );
}
