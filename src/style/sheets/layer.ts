/** https://www.w3.org/TR/css-cascade-5/#layer-ordering */
export class Layer {
  /** Among normal declarations, the higher wins. */
  rank = 0;
  private readonly children = new Map<string | symbol, Layer>();

  /** Finds or adds the layer of a dotted name. No name makes an anonymous one. */
  declare(path: readonly string[]): Layer {
    return (path.length > 0 ? path : [Symbol()]).reduce<Layer>((parent, name) => {
      const layer = parent.children.get(name) ?? new Layer();
      parent.children.set(name, layer);
      return layer;
    }, this);
  }

  /** Ranks each layer after those inside it. */
  assignRanks(): void {
    const strongestFirst: Layer[] = [];
    const pending: Layer[] = [this];
    for (let layer = pending.pop(); layer; layer = pending.pop()) {
      strongestFirst.push(layer);
      for (const child of layer.children.values()) pending.push(child);
    }
    strongestFirst.reverse().forEach((layer, rank) => (layer.rank = rank));
  }
}
