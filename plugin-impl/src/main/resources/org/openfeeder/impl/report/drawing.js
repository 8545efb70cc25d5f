// SPDX-License-Identifier: MPL-2.0
'use strict';

/** Draws the network on a canvas over a Leaflet map, which does the panning and zooming. An element is {point} or {link}, by index. */
class Drawing {
  static HIT_PIXELS = 12;
  static MAX_LABELLED_POINTS = 600;
  static LABEL_CELL = 7;
  static TIE_MARK_SHARES = [0.5, 0.75, 0.25, 0.6, 0.4];

  constructor(container, data) {
    this.data = data;
    this.canvas = container.appendChild(document.createElement('canvas'));
    this.map = L.map(container, {
      crs: L.CRS.Simple, attributionControl: false, zoomAnimation: false, zoomSnap: 0, minZoom: -3, maxZoom: 12, wheelPxPerZoomLevel: 100,
    });
    this.map.on('move zoom resize', () => this.draw());
    this.closed = data.links.closed;
    this.marks = [];
    this.selected = null;
  }

  setLayout(layout) {
    this.layout = layout;
    this.fit();
  }

  fit() {
    const corners = this.layout.x.map((x, point) => [-this.layout.y[point], x]);
    this.map.fitBounds(L.latLngBounds(corners), { padding: [64, 44], animate: false, maxZoom: 1 });
    this.draw();
  }

  /** Close enough for the neighbours' labels to be read. */
  moveTo(element) {
    const [x, y] = this.placeOf(element);
    const zoom = Math.max(this.map.getZoom(), Math.min(9, Math.log2(70 / this.layout.spacing)));
    this.map.setView([-y, x], zoom, { animate: false });
  }

  /** The nearest bus to a pixel, or else the nearest branch; null if none is near. */
  elementAt(pixel) {
    const nearest = (count, distanceOf) => {
      let best = { index: -1, distance: Drawing.HIT_PIXELS };
      for (let index = 0; index < count; index++) {
        const distance = distanceOf(index);
        best = distance < best.distance ? { index, distance } : best;
      }
      return best;
    };
    const point = nearest(this.layout.x.length, (i) => (this.data.points.ids[i].length ? this.pixelOf({ point: i }).distanceTo(pixel) : Infinity));
    const link = nearest(this.data.links.id.length, (i) => {
      const course = this.courseOf(i).map((place) => this.toPixel(place));
      return Math.min(...course.slice(1).map((end, k) => L.LineUtil.pointToSegmentDistance(pixel, course[k], end)));
    });
    if (point.index >= 0 && point.distance <= link.distance + 6) {
      return { point: point.index };
    }
    return link.index >= 0 ? { link: link.index } : null;
  }

  pixelOf(element) {
    return this.toPixel(this.placeOf(element));
  }

  draw() {
    if (!this.view || !this.layout) {
      return;
    }
    const size = this.map.getSize();
    const ratio = window.devicePixelRatio || 1;
    this.canvas.width = size.x * ratio;
    this.canvas.height = size.y * ratio;
    this.scale = 2 ** this.map.getZoom();
    this.origin = this.map.latLngToContainerPoint([0, 0]);
    const pen = this.canvas.getContext('2d');
    pen.scale(ratio, ratio);
    pen.lineCap = pen.lineJoin = 'round';
    const inView = this.layout.x.map((x, point) => point).filter((point) => {
      const at = this.pixelOf({ point });
      return at.x > -20 && at.y > -20 && at.x < size.x + 20 && at.y < size.y + 20;
    });
    const radius = Math.max(1, Math.min(6, this.scale * this.layout.spacing / 4));
    this.drawLinks(pen, radius);
    this.drawPoints(pen, inView, radius);
    this.drawMarks(pen, radius);
    this.drawLabels(pen, inView, radius);
  }

  toPixel([x, y]) {
    return L.point(this.origin.x + x * this.scale, this.origin.y + y * this.scale);
  }

  placeOf({ point, link }) {
    if (point !== undefined) {
      return [this.layout.x[point], this.layout.y[point]];
    }
    const [one, other] = this.courseOf(link).slice(-2);
    const along = (share) => [one[0] + share * (other[0] - one[0]), one[1] + share * (other[1] - one[1])];
    // A tie crosses other rows, and its mark must not be taken for one of their buses.
    const crosses = this.layout.schematic && !this.data.links.closed[link];
    return along((crosses ? Drawing.TIE_MARK_SHARES : []).find((share) => this.isClear(along(share))) ?? 0.5);
  }

  isClear([x, y]) {
    const reach = this.layout.spacing / 3;
    return !this.layout.x.some((own, point) => Math.abs(own - x) < reach && Math.abs(this.layout.y[point] - y) < reach);
  }

  /** In a one-line diagram, a lateral goes down and then to the right. */
  courseOf(link) {
    const { from, to } = this.data.links;
    const { parent } = this.data.points;
    const [upper, lower] = parent[from[link]] === to[link] ? [to[link], from[link]] : [from[link], to[link]];
    const [start, end] = [upper, lower].map((point) => this.placeOf({ point }));
    return this.layout.schematic && parent[lower] === upper && this.data.links.closed[link] ? [start, [start[0], end[1]], end] : [start, end];
  }

  /** Trouble is drawn last, and thicker. */
  drawLinks(pen, radius) {
    const { legend, linkShades } = this.view;
    const paths = legend.map(() => new Path2D());
    const open = new Path2D();
    linkShades.forEach((shade, link) => {
      const path = this.closed[link] ? paths[shade] : open;
      this.courseOf(link).map((place) => this.toPixel(place)).forEach((at, k) => (k ? path.lineTo(at.x, at.y) : path.moveTo(at.x, at.y)));
    });
    pen.setLineDash([4, 5]);
    this.stroke(pen, open, '#8a9099', 1);
    pen.setLineDash([]);
    legend.forEach((shade, index) => this.stroke(pen, paths[index], shade.colour, Math.max(1, radius / 2) + shade.emphasis));
    this.data.links.transformers.filter(() => radius > 3).forEach((link) => {
      const at = this.pixelOf({ link });
      [-3, 3].forEach((shift) => this.stroke(pen, Drawing.circle(at.x + shift, at.y, 5), '#1b1f24', 1));
    });
  }

  drawPoints(pen, inView, radius) {
    const { legend, pointShades } = this.view;
    for (const point of [...inView].sort((one, other) => pointShades[one] - pointShades[other])) {
      const shade = legend[pointShades[point]];
      if (this.data.points.ids[point].length && (radius > 1.5 || shade.emphasis)) {
        const at = this.pixelOf({ point });
        pen.fillStyle = shade.colour;
        pen.fill(Drawing.circle(at.x, at.y, radius + shade.emphasis / 2));
      }
    }
  }

  drawMarks(pen, radius) {
    const scale = this.marks.length > 30 && radius < 4 ? 0.6 : 1;
    const sources = this.data.points.sources.map((point) => ({ element: { point }, symbol: 'SOURCE' }));
    for (const mark of [...sources, ...this.marks]) {
      const at = this.pixelOf(mark.element);
      const symbol = this.data.symbols[mark.symbol];
      const shape = new Path2D();
      shape.addPath(new Path2D(symbol.path), new DOMMatrix().translate(at.x, at.y).scale(scale));
      pen.fillStyle = symbol.solid ? '#000' : '#fff';
      pen.fill(shape);
      this.stroke(pen, shape, '#000', 1.6 * scale);
    }
    if (this.selected) {
      const at = this.pixelOf(this.selected);
      this.stroke(pen, Drawing.circle(at.x, at.y, 14), '#0a7d33', 3);
    }
  }

  /** A label is left out where one that matters more has its place. */
  drawLabels(pen, inView, radius) {
    const { legend, pointShades } = this.view;
    const buses = inView.length > Drawing.MAX_LABELLED_POINTS ? [] : inView.filter((point) => this.data.points.ids[point].length)
      .sort((one, other) => legend[pointShades[other]].emphasis - legend[pointShades[one]].emphasis).map((point) => ({ element: { point } }));
    const taken = new Set();
    const named = new Set();
    this.labels = [];
    for (const { element, text } of [...(this.selected ? [{ element: this.selected, text: '' }] : []), ...this.marks, ...buses]) {
      const id = element.point !== undefined ? this.data.points.ids[element.point][0] ?? '' : this.data.links.id[element.link];
      const name = this.data.names.get(id) ?? id;
      const label = (name.length > 28 ? `${name.slice(0, 27)}…` : name) + (text ? `: ${text}` : '');
      const at = this.pixelOf(element);
      pen.font = text === undefined ? '11px sans-serif' : 'bold 12px sans-serif';
      const width = pen.measureText(label).width;
      const offsets = text === undefined ? [radius + 12, -radius - 5] : [-16, 26, -30];
      const y = named.has(id) ? undefined : offsets.map((offset) => at.y + offset).find((top) => Drawing.claim(taken, at.x - width / 2, top - 10, width));
      if (y !== undefined) {
        pen.strokeStyle = '#fff';
        pen.lineWidth = 3;
        pen.strokeText(label, at.x - width / 2, y);
        pen.fillStyle = text === undefined ? '#505863' : '#1b1f24';
        pen.fillText(label, at.x - width / 2, y);
        named.add(id);
        this.labels.push(label);
      }
    }
  }

  stroke(pen, path, colour, width) {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.stroke(path);
  }

  static circle(x, y, radius) {
    const path = new Path2D();
    path.arc(x, y, radius, 0, 2 * Math.PI);
    return path;
  }

  /** Takes the cells of a coarse grid that a label would cover, if they are all free. */
  static claim(taken, left, top, width) {
    const cells = [];
    for (let column = Math.floor(left / Drawing.LABEL_CELL); column <= (left + width + 4) / Drawing.LABEL_CELL; column++) {
      for (let row = Math.floor(top / Drawing.LABEL_CELL); row <= (top + 11) / Drawing.LABEL_CELL; row++) {
        cells.push(`${column} ${row}`);
      }
    }
    return !cells.some((cell) => taken.has(cell)) && cells.map((cell) => taken.add(cell)).length > 0;
  }
}
