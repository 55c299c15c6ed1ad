import { assertDraws, assertFiniteBoxes } from './pages.js';

const EXTREMES = '0 -0 -1 1e-3 1e-9 1e-38 1e4 -1e5 1e9 3e38 -3e38 1e39 .5.5 1e 50% 1e9% 2em NaN'.split(' ');
const BOX = 'x=# y=# width=# height=#';
const UNITS = 'userSpaceOnUse|objectBoundingBox';
const VIEW = 'viewBox=#_#_#_# preserveAspectRatio=none|xMaxYMin_slice';
const LISTS = 'x=#_# y=#_# dx=#_# dy=# rotate=#_# textLength=# lengthAdjust=spacingAndGlyphs';
const INPUTS = `${BOX} in=a|SourceAlpha|SourceGraphic in2=a|SourceGraphic result=a color-interpolation-filters=sRGB`;

// In an attribute, # is a number, @ an id, ~ path data, _ a space, and | parts its choices.
const SHAPES = {
  rect: `${BOX} rx=# ry=#`,
  circle: 'cx=# cy=# r=# pathLength=#',
  ellipse: 'cx=# rx=# ry=#',
  line: 'x1=# y1=# x2=# y2=#',
  polygon: 'points=#_#_#_#_#_#',
  path: 'd=~ pathLength=#',
  use: `href=@ ${BOX}`,
  image: `href=fixtures/paint/controls.png|@ ${BOX}`,
};
const CONTAINERS = {
  g: '',
  a: 'href=@',
  switch: '',
  svg: `${BOX} ${VIEW}`,
  symbol: `${BOX} ${VIEW}`,
  clipPath: `clipPathUnits=${UNITS}`,
  mask: `${BOX} maskUnits=${UNITS} maskContentUnits=${UNITS} color-interpolation=linearRGB`,
  marker: `markerWidth=# markerHeight=# refX=# orient=auto|# overflow=visible ${VIEW}`,
  pattern: `${BOX} ${VIEW} href=@ patternUnits=${UNITS} patternTransform=scale(#_#)|rotate(#)`,
};
const GRADIENT = `href=@ gradientUnits=${UNITS} spreadMethod=repeat|reflect gradientTransform=skewX(#)|scale(#)`;
const GRADIENTS = { linearGradient: `x1=# x2=# y2=# ${GRADIENT}`, radialGradient: `r=# fr=# fx=# cy=# ${GRADIENT}` };
const PRIMITIVES = {
  feBlend: 'mode=hue|multiply',
  feColorMatrix: 'type=saturate|hueRotate values=#',
  feComponentTransfer: '',
  feComposite: 'operator=arithmetic|xor k1=# k4=#',
  feConvolveMatrix: 'order=2|# kernelMatrix=#_#_#_# divisor=# bias=# targetX=# edgeMode=wrap|none',
  feDiffuseLighting: 'surfaceScale=# diffuseConstant=#',
  feDisplacementMap: 'scale=#',
  feDropShadow: 'dx=# stdDeviation=#',
  feFlood: 'flood-opacity=#',
  feGaussianBlur: 'stdDeviation=#|#_#',
  feImage: 'href=@|fixtures/paint/controls.png',
  feMerge: '',
  feMorphology: 'radius=#_# operator=dilate',
  feOffset: 'dx=# dy=#',
  feSpecularLighting: 'specularExponent=#',
  feTile: '',
  feTurbulence: 'baseFrequency=# numOctaves=# seed=# stitchTiles=stitch',
};
const PARTS = {
  feSpotLight: 'x=# z=# limitingConeAngle=#',
  feFuncA: 'type=gamma|table exponent=# tableValues=#_#',
  feMergeNode: 'in=a',
};
const PRESENTATION = `fill=url(@)|none|context-stroke stroke=red|url(@) stroke=blue stroke-width=# stroke-dasharray=#|#_#
  stroke-dashoffset=# stroke-linecap=round|square stroke-linejoin=round stroke-miterlimit=# opacity=# clip-path=url(@)
  mask=url(@) filter=url(@)|url(@)_blur(#) marker-mid=url(@) marker-end=url(@) vector-effect=non-scaling-stroke
  transform=scale(#)|rotate(#_#_#)|matrix(#_#_#_#_#_#)|translate(#) font-size=# letter-spacing=# text-anchor=middle
  writing-mode=tb direction=rtl baseline-shift=# text-decoration=underline shape-rendering=crispEdges`;
const TEXTS = ['word', ' a b ', 'שלום abc', '漢字👩‍👩‍👧', 'e\u0301fi'];

class Writer {
  constructor(random, isExtreme) {
    this.random = random;
    this.isExtreme = isExtreme;
  }

  number() {
    return this.isExtreme && this.random.oneIn(4) ? this.random.pick(EXTREMES) : String(this.random.below(120) / 2);
  }

  pathData() {
    const { random } = this;
    const command = () => {
      const [name, values] = random.pick(
        'M# L# l# H v C### s## Q## t# A#_0_1_# a#_1_0_# z'.split(' ').map((c) => [c[0], c.slice(1)]),
      );
      const written = /[Aa]/.test(name) ? values.replace('_', '_%_') : /[Hv]/.test(name) ? '%' : values;
      return name + written.replace(/#/g, ' % % ').replace(/%/g, () => this.number());
    };
    return `M${this.number()} ${this.number()}${random.several(8, command).join('')}`;
  }

  attributes(patterns, isWanted) {
    const { random } = this;
    const valueOf = (choices) =>
      random
        .pick(choices.split('|'))
        .replace(/#/g, () => this.number())
        .replace(/@/g, () => `#n${random.below(6)}`)
        .replace('~', () => this.pathData())
        .replaceAll('_', ' ');
    const chosen = new Map((patterns.match(/\S+/g) ?? []).filter(isWanted).map((pattern) => pattern.split('=')));
    return [...chosen].map(([name, choices]) => ` ${name}="${valueOf(choices)}"`).join('');
  }

  element(table, content = () => '', common = PRESENTATION) {
    const { random } = this;
    const [name, own] = random.pick(Object.entries(table));
    const attributes = this.attributes(own, () => !random.oneIn(4)) + this.attributes(common, () => random.oneIn(6));
    return `<${name} id="n${random.below(6)}"${attributes}>${content()}</${name}>`;
  }

  node(depth) {
    const { random } = this;
    const several = (most, make) => () => random.several(most, make).join('');
    const words = () => random.pick(TEXTS);
    const span = () => words() + this.element({ tspan: LISTS, textPath: 'href=@ path=~ startOffset=#' }, words);
    const stop = () => this.element({ stop: 'offset=#|.3|.7 stop-color=red|lime stop-opacity=#' }, undefined, '');
    const primitive = () =>
      this.element(
        PRIMITIVES,
        several(2, () => this.element(PARTS, undefined, '')),
        INPUTS,
      );
    switch (random.below(depth > 0 ? 10 : 5)) {
      case 0:
        return this.element({ text: LISTS }, several(3, span));
      case 5:
        return this.element(GRADIENTS, several(3, stop), '');
      case 6:
        return this.element(
          { filter: `${BOX} filterUnits=${UNITS} primitiveUnits=${UNITS}` },
          several(4, primitive),
          '',
        );
      case 7:
        return random.oneIn(3) ? this.element({ foreignObject: BOX }, words) : this.element(SHAPES);
      case 8:
      case 9:
        return this.element(
          CONTAINERS,
          several(4, () => this.node(depth - 1)),
        );
      default:
        return this.element(SHAPES);
    }
  }
}

/** Random path data and trees that refer to each other at random, inline and as images. */
export const svg = {
  make(random) {
    const writer = new Writer(random, !random.oneIn(3));
    const content = Array.from({ length: 2 + random.below(10) }, () => writer.node(3)).join('');
    const markup = `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="70">${content}</svg>`;
    const box = '<p style="filter:url(#n0);clip-path:url(#n1);mask:url(#n2)">a</p>';
    return {
      html: random.oneIn(5) ? `<img src="data:image/svg+xml,${encodeURIComponent(markup)}">` : markup + box,
      scale: random.pick([1, 1, 1.5]),
      format: random.pick(['raw', 'raw', 'svg', 'pdf']),
    };
  },

  async run({ html, scale, format }, { engine }) {
    const page = await engine.open({ html }, { width: 120, height: 120, scale, root: '.' });
    try {
      assertFiniteBoxes(page);
      for (const at of [10, 30, 60]) page.elementsFromPoint(at, at);
      await assertDraws(page, format);
      page.navigate('forward');
    } finally {
      page.close();
    }
  },
};
