import type { DomElement } from './node.js';

function pathOf(element: DomElement, rivals: readonly DomElement[]): string {
  const parent = element.parentElement;
  const name = element.describe();
  if (!parent || rivals.length === 0) return name;
  const hasTwin = rivals.some((rival) => rival.parentElement === parent);
  const own = hasTwin ? `${name}:nth-child(${parent.elementChildren.indexOf(element) + 1})` : name;
  const others = new Set(
    rivals.flatMap(({ parentElement }) => (parentElement && parentElement !== parent ? parentElement : [])),
  );
  const alike = [...others].filter((other) => other.describe() === parent.describe());
  return others.size === 0 ? own : `${pathOf(parent, alike)} > ${own}`;
}

/** For messages: `tag#id.class`, and where another element is the same in that, as much of its place as tells them apart. */
export function distinctNameOf(element: DomElement): string {
  const name = element.describe();
  const isRival = (other: DomElement): boolean =>
    other !== element && other.localName === element.localName && other.describe() === name;
  return pathOf(element, element.ownerDocument.descendants().filter(isRival));
}
