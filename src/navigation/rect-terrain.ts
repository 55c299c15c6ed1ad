// A screen of plain rects, as the router sees it.
import { facing, lineBehind } from './bounds.js';
import type { Sweep, Terrain } from './route.js';
import { type ScreenModel, type Stop, type Zone, zonesAround } from './screen-model.js';
import type { Item } from './screen.js';
import { Search } from './search.js';

export function searchFor<Kind extends Item>(
  { strategy }: ScreenModel<Kind>,
  { from, direction, area, searched, wraps }: Sweep<Stop<Kind>, Zone<Kind>>,
): Search<Kind> {
  const origin = facing(from.edges, direction);
  return wraps
    ? new Search(strategy, lineBehind(facing(area.edges, direction), origin), direction)
    : new Search(strategy, origin, direction, searched || from);
}

/** `memory` holds, by group, the id of the item that had focus last. */
export function rectTerrain<Kind extends Item>(
  model: ScreenModel<Kind>,
  memory: ReadonlyMap<string, string>,
): Terrain<Stop<Kind>, Zone<Kind>> {
  return {
    areasAround: zonesAround,
    holds: (zone, stop) => zone.holds(stop),
    groupOf: (zone) => zone.group,
    rulesOf: (stop) => stop.item.next,
    placeNamed: (id) => model.stopNamed(id),
    areaNamed: (id) => model.zones.get(id),
    rememberedIn: (zone) => model.stopNamed(memory.get(zone.group.id)),
    firstIn: (zone) => zone.first,
    bestFor: (sweep) => searchFor(model, sweep).bestIn(sweep.area),
  };
}
