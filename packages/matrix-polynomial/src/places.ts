/** The places of the items that pass a test. `flatMap` would take ten times as long, which a small problem notices. */
export function placesWhere<Item>(
  list: readonly Item[],
  test: (item: Item, place: number) => boolean,
): number[] {
  const places: number[] = [];
  for (let j = 0; j < list.length; j++) if (test(list[j], j)) places.push(j);
  return places;
}
