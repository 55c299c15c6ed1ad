import { QuoinError } from '../base/errors.js';
import { nearestTo } from './bounds.js';
import { byMerit, type Candidate, candidateOf, type Rejection } from './candidates.js';
import { checkFocusState, checkRecording, type FocusState, focusState, type KeyRecording } from './formats.js';
import { checkChoice, type Key, KEYS } from './keys.js';
import { rectTerrain, searchFor } from './rect-terrain.js';
import { type Cause, type Route, Router } from './route.js';
import { notFocusable, ScreenModel, type Stop, type Zone, zonesAround } from './screen-model.js';
import type { Item, Screen } from './screen.js';
import type { Score } from './strategies.js';

type RectRoute<Kind extends Item> = Route<Stop<Kind>, Zone<Kind>>;

export interface Move {
  readonly key: Key;
  readonly from: string | null;
  /** What has focus afterwards. */
  readonly to: string | null;
  /** `none` says that nothing lies that way. Only in a browser is a move `scrolled` or `cancelled`. */
  readonly outcome: 'moved' | 'blocked' | 'none' | 'scrolled' | 'cancelled';
  /** What chose the item, where focus has moved. */
  readonly cause?: Cause;
  /** The id of a group. */
  readonly blockedBy?: string;
}

export interface Explanation extends Move {
  /** Every other item, the best first. There are none where no search was made. */
  readonly candidates: Candidate<string>[];
}

/** @internal What a key does, by the route that it takes from `start`. */
export function moveOf<Place, Area>(
  key: Key,
  start: Place | undefined,
  { to, cause, blockedBy, scroller }: Route<Place, Area>,
  idOf: (place: Place) => string,
  idOfArea: (area: Area) => string,
): Move {
  const from = start ? idOf(start) : null;
  if (to && to !== start) return { key, from, to: idOf(to), outcome: 'moved', cause };
  if (blockedBy) return { key, from, to: from, outcome: 'blocked', blockedBy: idOfArea(blockedBy) };
  return { key, from, to: from, outcome: scroller ? 'scrolled' : 'none' };
}

/** Keeps the focus of a screen of plain rects. */
export class FocusNavigator<Kind extends Item = Item> {
  private model: ScreenModel<Kind>;
  private current: Stop<Kind> | undefined;
  protected memory = new Map<string, string>();
  protected recording: { start: FocusState; keys: Key[] } | undefined;

  constructor(screen: Screen<Kind>) {
    this.model = new ScreenModel(screen);
  }

  get focused(): Kind | undefined {
    return this.current?.item;
  }

  /** Focuses an item, or enters a group. */
  focus(id: string): void {
    this.land(this.router.follow(id)?.to || notFocusable(id));
  }

  blur(): void {
    this.current = undefined;
  }

  move(key: Key): Move {
    const route = this.routeOf(key);
    const move = this.describe(key, route);
    this.recording?.keys.push(key);
    if (route.to) this.land(route.to);
    return move;
  }

  /** What `move` would do, and why. */
  explain(key: Key): Explanation {
    const route = this.routeOf(key);
    return { ...this.describe(key, route), candidates: this.candidatesOn(route) };
  }

  /** Replaces the screen. If the focused item is gone or disabled, focus goes to the one nearest to where it was. */
  update(screen: Screen<Kind>): void {
    const { current } = this;
    this.model = new ScreenModel(screen);
    for (const id of this.memory.keys()) if (!this.model.zones.has(id)) this.memory.delete(id);
    if (current)
      this.land(
        this.model.stopNamed(current.item.id) || nearestTo(current.edges, this.model.stops, ({ edges }) => edges),
      );
  }

  /** Removes an item, or a group with all that is in it. */
  remove(id: string): void {
    const { screen, zones } = this.model;
    const removed = zones.get(id);
    const stays = (group: string | undefined): boolean => group !== id && !removed?.holds(zones.get(group));
    const items = screen.items.filter((item) => item.id !== id && stays(item.group));
    if (!removed && items.length === screen.items.length)
      throw new QuoinError('NOT_FOUND', `There is no item or group "${id}"`);
    this.update({ ...screen, items, groups: screen.groups?.filter((group) => stays(group.id)) });
  }

  save(): FocusState {
    const { focused } = this;
    return focusState(focused ? focused.id : null, this.memory);
  }

  /** If the item that had focus is gone, nothing is focused. */
  load(state: FocusState): void {
    checkFocusState(state);
    this.memory = new Map(Object.entries(state.memory));
    this.current = this.model.stopNamed(state.focused);
  }

  startRecording(): void {
    this.recording = { start: this.save(), keys: [] };
  }

  /** The state at `startRecording`, and the keys since. */
  stopRecording(): KeyRecording {
    const { recording } = this;
    if (!recording) throw new QuoinError('INVALID_ARGUMENT', 'Call startRecording before stopRecording');
    this.recording = undefined;
    return { format: 'quoin-keys', version: 1, ...recording };
  }

  replay(recording: KeyRecording): Move[] {
    checkRecording(recording);
    this.load(recording.start);
    return recording.keys.map((key) => this.move(key));
  }

  private get router(): Router<Stop<Kind>, Zone<Kind>> {
    return new Router(rectTerrain(this.model, this.memory));
  }

  private routeOf(key: Key): RectRoute<Kind> {
    checkChoice('key', key, KEYS);
    const { current, model } = this;
    const { stops, screen } = model;
    if (!current)
      return {
        to: model.stopNamed(screen.defaultItem) || stops[key === 'backward' ? stops.length - 1 : 0],
        cause: 'default',
      };
    if (key !== 'forward' && key !== 'backward') return this.router.route(current, key);
    return { to: stops[current.order + (key === 'forward' ? 1 : -1)], cause: 'order' };
  }

  private candidatesOn({ sweep }: RectRoute<Kind>): Candidate<string>[] {
    if (!sweep) return [];
    const search = searchFor(this.model, sweep);
    const verdictOn = (stop: Stop<Kind> | undefined): Score | Rejection => {
      if (!stop) return 'disabled';
      return sweep.area.holds(stop) ? search.scoreOf(stop) : 'outside-group';
    };
    return this.model.screen.items
      .filter(({ id }) => id !== sweep.from.item.id)
      .map(({ id }) => candidateOf(id, verdictOn(this.model.stopNamed(id))))
      .sort(byMerit);
  }

  private describe(key: Key, route: RectRoute<Kind>): Move {
    return moveOf(
      key,
      this.current,
      route,
      ({ item }) => item.id,
      ({ group }) => group.id,
    );
  }

  private land(stop: Stop<Kind> | undefined): void {
    this.current = stop;
    if (!stop) return;
    for (const { group } of zonesAround(stop)) if (group.remember !== false) this.memory.set(group.id, stop.item.id);
  }
}
