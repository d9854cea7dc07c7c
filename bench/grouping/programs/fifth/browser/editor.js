function save(draft) {
  if (draft.locked) throw new Error(`Draft ${draft.slug} is being edited by ${draft.login}`);
  return draft.blocks.map((block) => block.text.trim());
}

export const lockedDraft = [save, (order) => ({ ...order, locked: true })];
export const noBlocks = [save, (order) => order];
export const blockWithoutText = [save, () => ({ blocks: [{}] })];

export function badLocale(order) {
  return new Intl.NumberFormat(order.name).format(order.amount);
}
