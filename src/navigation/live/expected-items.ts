import { encloses, facing } from '../bounds.js';
import type { Sight } from './sight.js';
import type { Spot } from './spot.js';

/** The items that an audit expects to reach. Those of a closed drawer, or of a screen under another, are not. */
export function expectedItemsOf<Node>(sight: Sight<Node>): Spot<Node>[] {
  const { screen, focused } = sight;
  const usable = screen.items.filter((item) => !sight.obstacleTo(item));
  const viewport = facing(screen.spots[0].edges, 'down');
  const isUnderScreen = (item: Spot<Node>): boolean => {
    const cover = sight.coverOf(item);
    return cover !== undefined && encloses(facing(cover.edges, 'down'), viewport);
  };
  const hasLid = usable.some((item) => isUnderScreen(item) && sight.coverOf(item)!.isPinned);
  const isInClosedDrawer = (item: Spot<Node>): boolean => {
    const drawer = item.closest(
      ({ flow }) => flow.position === 'fixed' || (flow.position === 'absolute' && (flow.shift?.x || flow.shift?.y)),
    );
    if (!drawer || drawer === item || drawer.holds(focused) || sight.shows(drawer)) return false;
    return !screen.itemsIn(drawer).some((other) => sight.shows(other));
  };
  return usable.filter((item) =>
    sight.shows(item)
      ? !isUnderScreen(item)
      : !isInClosedDrawer(item) && (!hasLid || item.closest(({ isPinned }) => isPinned)),
  );
}
