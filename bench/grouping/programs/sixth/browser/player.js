function play(track) {
  if (track.blocked) throw new Error(`"${track.slug}" is not available in ${track.city}`);
  return track.sources.find((source) => source.playable).url;
}

export const blockedTrack = [play, (order) => ({ ...order, blocked: true })];
export const noSources = [play, (order) => order];
export const nothingPlayable = [play, () => ({ sources: [] })];

export function tooLoud(order) {
  new Audio().volume = order.amount + 1;
}
