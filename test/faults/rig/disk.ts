import { spawnSync } from 'node:child_process';
import { mkdtemp, open, rm, statfs } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A new folder. With a size it is a tmpfs that can be filled, where mounting is allowed: `small` says so. */
export async function makeDisk(megabytes) {
  const folder = await mkdtemp(join(tmpdir(), 'tripline-faults-'));
  const options = `size=${megabytes}m,mode=700`;
  const small =
    !!megabytes && spawnSync('mount', ['-t', 'tmpfs', '-o', options, 'tmpfs', folder]).status === 0;
  const filler = join(folder, 'filler');

  return {
    folder,
    small,
    /** Takes all the free space but `leave` bytes. */
    async fill(leave = 0) {
      if (!small) throw new Error('Only a disk of our own may be filled');
      const { bavail, bsize } = await statfs(folder);
      const file = await open(filler, 'a');
      const zeros = Buffer.alloc(2 ** 20);
      try {
        for (let left = bavail * bsize - leave; left > 0; left -= zeros.length) {
          await file.write(zeros, 0, Math.min(left, zeros.length));
        }
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error;
      } finally {
        await file.close();
      }
    },
    free: () => rm(filler, { force: true }),
    async remove() {
      if (small) spawnSync('umount', ['--lazy', folder]);
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
