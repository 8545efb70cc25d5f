// SPDX-License-Identifier: MPL-2.0
'use strict';

/** Text goes in as text, never as markup. */
function tag(name, properties, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...children);
  return node;
}

/** The switches, the search and the values beside a Drawing. */
class Explorer {
  static MAX_MATCHES = 12;

  constructor(data) {
    this.data = data;
    data.names = new Map(data.names);
    this.elements = this.index();
    this.marks = data.marks.map((mark) => ({ ...mark, element: this.elements.get(mark.id) })).filter((mark) => mark.element);
    this.drawing = new Drawing(document.getElementById('map'), data);
    this.colouring = this.choice('colouring', data.colourings.map((own) => own.title), 0, () => this.show());
    this.state = this.choice('state', data.states, data.states.length - 1, () => this.show());
    this.level = this.choice('level', data.levels, 0, () => this.show());
    this.layout = this.choice('layout', data.layouts.map((own) => own.name), 0, () => this.drawing.setLayout(data.layouts[this.layout.selectedIndex]));
    this.colouring.selectedIndex = data.firstColouring;
    this.drawing.setLayout(data.layouts[0]);
    this.show();
    this.listen();
  }

  /** By id: where everything is drawn. */
  index() {
    const elements = new Map();
    this.data.points.ids.forEach((ids, point) => ids.forEach((id) => elements.set(id, { point })));
    this.data.links.id.forEach((id, link) => elements.set(id, { link }));
    this.data.atPoints.forEach(([id, point]) => elements.set(id, { point }));
    this.data.atLinks.forEach(([id, link]) => elements.set(id, { link }));
    elements.delete('');
    return elements;
  }

  choice(id, labels, selected, changed) {
    const select = document.getElementById(id);
    select.append(...labels.map((label) => tag('option', {}, label)));
    select.selectedIndex = selected;
    select.closest('label').hidden = labels.length < 2;
    select.addEventListener('change', changed);
    return select;
  }

  listen() {
    const search = document.getElementById('search');
    search.addEventListener('input', () => this.suggest(search.value));
    search.addEventListener('keydown', (event) => event.key === 'Enter' && document.querySelector('#matches button')?.click());
    document.getElementById('fit').addEventListener('click', () => this.drawing.fit());
    this.drawing.map.on('click', (event) => this.select(this.drawing.elementAt(event.containerPoint)));
    for (const row of document.querySelectorAll('tr:has([data-id])')) {
      const follow = (event) => this.goTo((event.target.closest('[data-id]') ?? row.querySelector('[data-id]')).dataset.id);
      row.tabIndex = 0;
      row.addEventListener('click', follow);
      row.addEventListener('keydown', (event) => event.key === 'Enter' && follow(event));
    }
  }

  /** A study's own figure is the same in every state and at every level. */
  viewOf(colouring, state) {
    const byLevel = colouring.views[Math.min(state, colouring.views.length - 1)];
    return byLevel[Math.min(this.level.selectedIndex, byLevel.length - 1)];
  }

  show() {
    const colouring = this.data.colourings[this.colouring.selectedIndex];
    const view = this.viewOf(colouring, this.state.selectedIndex);
    const isLast = this.state.selectedIndex === this.data.states.length - 1;
    const shades = (text) => Array.from(text, (letter) => parseInt(letter, 36));
    this.level.disabled = colouring.views[0].length < this.data.levels.length;
    this.drawing.view = { legend: colouring.legend, pointShades: shades(view.pointShades), linkShades: shades(view.linkShades) };
    this.drawing.closed = isLast ? this.data.links.closed : this.data.links.closedBefore;
    this.drawing.marks = isLast ? this.marks : [];
    this.drawing.draw();
    const used = new Set(shades(view.pointShades + view.linkShades));
    document.getElementById('key').replaceChildren(...colouring.legend.filter((shade, index) => shade.label && (index > 0 || used.has(0))).map((shade) => {
      const swatch = tag('i', {});
      swatch.style.background = shade.colour;
      return tag('span', {}, swatch, shade.label);
    }));
    this.describe();
  }

  labelOf(id) {
    return this.data.names.has(id) ? `${this.data.names.get(id)} (${id})` : id;
  }

  /** Whole matches first, then the shortest. */
  suggest(typed) {
    const wanted = typed.trim().toLowerCase();
    const rank = (id) => Math.min(...[id, this.data.names.get(id) ?? id].map((text) => (text.toLowerCase().includes(wanted) ? text.length : Infinity)));
    const found = wanted ? [...this.elements.keys()].map((id) => [id, rank(id)]).filter(([, length]) => length < Infinity).sort((one, other) => one[1] - other[1]) : [];
    const buttons = found.slice(0, Explorer.MAX_MATCHES).map(([id]) => tag('button', { type: 'button', onclick: () => this.goTo(id) }, this.labelOf(id)));
    const more = found.length - buttons.length;
    const note = more > 0 ? `and ${more} more` : 'Nothing has that id or name';
    document.getElementById('matches').replaceChildren(...buttons, ...(more > 0 || (wanted && !found.length) ? [tag('span', {}, note)] : []));
  }

  goTo(id) {
    document.getElementById('matches').replaceChildren();
    document.getElementById('explorer').scrollIntoView({ block: 'nearest' });
    this.drawing.moveTo(this.elements.get(id));
    this.select(this.elements.get(id));
  }

  select(element) {
    this.drawing.selected = element;
    this.drawing.draw();
    this.describe();
  }

  describe() {
    const element = this.drawing.selected;
    const panel = document.getElementById('values');
    panel.hidden = !element;
    if (!element) {
      return;
    }
    const { point, link } = element;
    const isSame = (other) => other.point === point && other.link === link;
    const ids = point !== undefined ? this.data.points.ids[point] : [this.data.links.id[link]];
    const others = [...this.elements].filter(([id, other]) => isSame(other) && !ids.includes(id)).map(([id]) => this.labelOf(id));
    const facts = [
      ...(point !== undefined ? this.factsOfPoint(point) : this.factsOfLink(link)), ...this.values(element),
      ...this.marks.filter((mark) => isSame(mark.element)).map((mark) => ['Plan', `${this.labelOf(mark.id)}: ${mark.text}`]),
      ...(others.length ? [['Also here', others.join(', ')]] : []),
    ];
    panel.replaceChildren(tag('b', {}, ids.map((id) => this.labelOf(id)).join(', ') || 'Junction'),
      tag('dl', {}, ...facts.flatMap(([name, value]) => [tag('dt', {}, name), tag('dd', {}, value)])));
  }

  factsOfPoint(point) {
    const [kv, low, high] = this.data.points.bands[this.data.points.band[point]];
    return [['Nominal', `${kv} kV`], ...(this.data.points.sources.includes(point) ? [] : [['Band', `${low} to ${high} pu`]])];
  }

  factsOfLink(link) {
    const { closed, closedBefore, from, to } = this.data.links;
    const word = (state) => (state ? 'closed' : 'open');
    const ends = [from[link], to[link]].flatMap((point) => this.data.points.ids[point].slice(0, 1)).map((id) => this.labelOf(id));
    return [['At', ends.join(', ')], ['State', closed[link] === closedBefore[link] ? word(closed[link]) : `${word(closedBefore[link])}, then ${word(closed[link])}`]];
  }

  /** In every colouring and state, at the level that is shown. */
  values({ point, link }) {
    return this.data.colourings.flatMap((colouring) => colouring.views.flatMap((byLevel, state) => {
      const view = this.viewOf(colouring, state);
      const value = point !== undefined ? view.pointValues?.[point] : view.linkValues?.[link];
      const phases = view.phases?.[point];
      const name = colouring.title + (colouring.views.length > 1 ? `, ${this.data.states[state].toLowerCase()}` : '');
      return value === undefined || value === null ? [] : [[name, `${value} ${colouring.unit}${phases ? ` (${phases})` : ''}`]];
    }));
  }
}
