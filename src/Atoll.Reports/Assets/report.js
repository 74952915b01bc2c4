// Moves the drawings of report.html. Every pose was worked out by Atoll; this only shows one after another.

/** @typedef {[number, number, number]} Vector In pixels from a drawing's middle: right, down and towards the viewer. */

const secondsPerTurn = 4;

/** @type {(one: Vector, other: Vector, times: number) => Vector} */
const plus = (one, other, times) => [one[0] + times * other[0], one[1] + times * other[1], one[2] + times * other[2]];

/** @type {(one: Vector, other: Vector) => number} */
const dot = (one, other) => one[0] * other[0] + one[1] * other[1] + one[2] * other[2];

/** @type {(vector: Vector, length: number) => Vector} */
const resize = (vector, length) => plus([0, 0, 0], vector, length / (Math.hypot(...vector) || 1));

/** @type {(vector: Vector) => string} */
const pixel = (vector) => `${vector[0].toFixed(1)} ${vector[1].toFixed(1)}`;

/** @type {(element: Element, attribute: string) => number[]} */
const numbersOf = (element, attribute) => (element.getAttribute(attribute) ?? "").split(" ").map(Number);

/** @type {(flat: number[], stride: number) => Vector[]} */
const vectorsOf = (flat, stride) => Array.from({ length: flat.length / stride }, (_, index) =>
  [flat[stride * index], flat[stride * index + 1], stride === 3 ? flat[stride * index + 2] : 0]);

/** A drawing whose parts name the joints that they follow. */
class Sketch {
  /** @param {SVGSVGElement} svg */
  constructor(svg, stride = 2) {
    this.svg = svg;
    this.pose = 0;
    /** @type {Vector[][]} */
    this.poses = JSON.parse(svg.dataset.poses ?? "[]").map((/** @type {number[]} */ pose) => vectorsOf(pose, stride));
  }

  /** @param {number} pose */
  show(pose) {
    this.pose = pose;
    this.place(this.poses[pose]);
  }

  /** @param {Vector[]} joints */
  place(joints) {
    for (const part of this.svg.querySelectorAll("[data-joints]")) {
      const [at, to, from = at] = numbersOf(part, "data-joints").map((joint) => joints[joint]);
      const degrees = to ? Math.atan2(to[1] - from[1], to[0] - from[0]) * 180 / Math.PI : 0;
      part.setAttribute("transform", `translate(${pixel(at)}) rotate(${degrees.toFixed(2)})`);
      part.classList.toggle("behind", at[2] < 0);
    }
    for (const rod of this.svg.querySelectorAll("[data-ends]")) {
      rod.setAttribute("d", `M${numbersOf(rod, "data-ends").map((joint) => pixel(joints[joint])).join(" ")}`);
    }
  }
}

/** A drawing on a ball that the user can turn. Each part has a faint path, then a solid one for what faces us. */
class Sphere extends Sketch {
  /** @param {SVGSVGElement} svg */
  constructor(svg) {
    super(svg, 3);
    this.radius = Math.hypot(...this.poses[0][0]);
    /** @type {Vector[]} The rows of the rotation. */
    this.axes = [];
    this.reset();
    svg.tabIndex = 0;
    svg.addEventListener("keydown", (event) => this.press(event));
    svg.addEventListener("pointerdown", (event) => svg.setPointerCapture(event.pointerId));
    svg.addEventListener("pointermove", (event) => {
      if (svg.hasPointerCapture(event.pointerId)) this.turn(event.movementX / 150, event.movementY / 150);
    });
  }

  reset() {
    this.axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const across = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
    const down = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if (event.key === "Home") this.reset();
    else if (!across && !down) return;
    event.preventDefault();
    this.turn(across * Math.PI / 18, down * Math.PI / 18);
  }

  /**
   * @param {number} across Radians by which the near side moves to the right.
   * @param {number} down Likewise downwards.
   */
  turn(across, down) {
    for (const [row, angle] of [across, down].entries()) {
      const [side, front] = [this.axes[row], this.axes[2]];
      this.axes[row] = plus(resize(side, Math.cos(angle)), front, Math.sin(angle));
      this.axes[2] = plus(resize(front, Math.cos(angle)), side, -Math.sin(angle));
    }
    for (const part of this.svg.querySelectorAll("[data-lines], [data-dots]")) this.drawFixed(part);
    this.show(this.pose);
  }

  /** @type {(vector: Vector) => Vector} */
  seen = (vector) => [dot(this.axes[0], vector), dot(this.axes[1], vector), dot(this.axes[2], vector)];

  /** @param {Element} part */
  drawFixed(part) {
    const dots = part.getAttribute("data-dots");
    let [back, front] = ["", ""];
    for (const run of JSON.parse(dots ?? part.getAttribute("data-lines") ?? "[]")) {
      vectorsOf(run, 3).map(this.seen).forEach((point, index, points) => {
        const step = (/** @type {boolean} */ joined) =>
          dots ? `M${pixel(point)}h0` : `${joined ? "L" : "M"}${pixel(point)}`;
        back += step(index > 0);
        if (point[2] >= 0) front += step(index > 0 && points[index - 1][2] >= 0);
      });
    }
    part.children[0].setAttribute("d", back);
    part.children[1].setAttribute("d", front);
  }

  /**
   * @override
   * @param {Vector[]} joints
   */
  place(joints) {
    const seen = joints.map(this.seen);
    super.place(seen);
    for (const part of this.svg.querySelectorAll("[data-arcs]")) {
      const corners = numbersOf(part, "data-arcs").map((joint) => seen[joint]);
      let [back, front] = [`M${pixel(corners[0])}`, ""];
      for (const [edge, from] of (corners.length > 2 ? corners : [corners[0]]).entries()) {
        const to = corners[(edge + 1) % corners.length];
        const horizon = resize(plus(plus([0, 0, 0], from, Math.abs(to[2])), to, Math.abs(from[2])), this.radius);
        const [start, end] = [from, to].map((point) => point[2] < 0 ? horizon : point);
        back += this.arc(from, to);
        front += `M${pixel(start)}${this.arc(start, end)}`;
      }
      part.children[0].setAttribute("d", back);
      part.children[1].setAttribute("d", front);
    }
  }

  /**
   * The arc of a great circle, as one cubic.
   * @param {Vector} from
   * @param {Vector} to
   */
  arc(from, to) {
    const cosine = Math.max(-1, Math.min(1, dot(resize(from, 1), resize(to, 1))));
    const reach = 4 / 3 * Math.tan(Math.acos(cosine) / 4) * this.radius;
    const handles = [[from, to], [to, from]].map(([end, far]) => plus(end, resize(plus(far, end, -cosine), 1), reach));
    return `C${[...handles, to].map(pixel).join(" ")}`;
  }
}

/** One design's drawings, charts and controls, kept at the same pose. */
class Player {
  /**
   * @param {Element} article
   * @param {HTMLElement} controls
   */
  constructor(article, controls) {
    this.sketches = [...article.querySelectorAll("svg")].filter((svg) => svg.dataset.poses)
      .map((svg) => svg.classList.contains("sphere") ? new Sphere(svg) : new Sketch(svg));
    this.cursors = article.querySelectorAll(".cursor");
    /** @type {number[]} */
    this.inputs = JSON.parse(controls.dataset.inputs ?? "[]");
    this.cycles = controls.dataset.cycles === "true";
    this.unit = controls.dataset.unit ?? "";
    this.button = /** @type {HTMLButtonElement} */ (controls.querySelector("button"));
    this.slider = /** @type {HTMLInputElement} */ (controls.querySelector("input"));
    this.reading = /** @type {Element} */ (controls.querySelector(".reading"));
    /** Counted in poses, with a fraction, and on through the way back if the motion runs back. */
    this.travel = this.slider.valueAsNumber;
    this.frame = 0;

    this.button.addEventListener("click", () => this.play(!this.playing));
    this.slider.addEventListener("input", () => this.stopAt(this.slider.valueAsNumber));
    for (const target of article.querySelectorAll("[data-input]")) {
      target.addEventListener("click", () => this.stopAt(this.nearest(numbersOf(target, "data-input")[0])));
    }
    this.show(this.travel);
  }

  get playing() {
    return this.frame !== 0;
  }

  /** @param {boolean} playing */
  play(playing) {
    cancelAnimationFrame(this.frame);
    this.button.textContent = playing ? "Pause" : "Play";
    const count = this.inputs.length;
    const period = this.cycles ? count : 2 * count - 2;
    let before = performance.now();
    const advance = (/** @type {number} */ now) => {
      this.travel = (this.travel + Math.max(0, now - before) / 1000 * count / secondsPerTurn) % period;
      before = now;
      const step = Math.floor(this.travel);
      this.show(step < count ? step : period - step);
      this.frame = requestAnimationFrame(advance);
    };
    this.frame = playing ? requestAnimationFrame(advance) : 0;
  }

  /** @param {number} pose */
  stopAt(pose) {
    this.play(false);
    this.travel = pose;
    this.show(pose);
  }

  /** @param {number} wanted A value of the input, which for a crank may be whole turns away from those shown. */
  nearest(wanted) {
    const span = Math.abs(this.inputs[this.inputs.length - 1] - this.inputs[0]);
    const period = this.unit === "°" ? 360 * Math.ceil(span / 360) : 0;
    const gaps = this.inputs.map((input) => input - wanted)
      .map((gap) => Math.abs(period ? gap - period * Math.round(gap / period) : gap));
    return gaps.indexOf(Math.min(...gaps));
  }

  /** @param {number} pose */
  show(pose) {
    const input = this.inputs[pose];
    this.slider.valueAsNumber = pose;
    this.reading.textContent = `${this.unit === "°" ? input.toFixed(1) : input}${this.unit}`;
    this.slider.setAttribute("aria-valuetext", this.reading.textContent);
    for (const sketch of this.sketches) sketch.show(pose);
    for (const cursor of this.cursors) {
      const [lower, upper, left, right] = numbersOf(cursor, "data-axis");
      const share = Math.max(0, Math.min(1, (input - lower) / (upper - lower)));
      cursor.setAttribute("transform", `translate(${(left + share * (right - left)).toFixed(1)})`);
      cursor.removeAttribute("visibility");
    }
  }
}

const chooser = document.querySelector("select");
const articles = [document, ...[...document.querySelectorAll("template")].map((template) => template.content)]
  .flatMap((holder) => holder.querySelector("article") ?? []);
/** @type {Map<Element, Player>} */
const players = new Map();

/** @param {number} rank */
function showDesign(rank) {
  const [shown, article] = [document.querySelector("article"), articles[rank]];
  if (!shown) return;
  const playing = players.get(shown)?.playing ?? !matchMedia("(prefers-reduced-motion: reduce)").matches;
  players.get(shown)?.play(false);
  if (article !== shown) shown.replaceWith(article);
  const controls = article.querySelector(".controls");
  if (controls instanceof HTMLElement && !players.has(article)) players.set(article, new Player(article, controls));
  players.get(article)?.play(playing);
  if (chooser) chooser.selectedIndex = rank;
  for (const button of document.querySelectorAll("td [data-show], .mark")) {
    button.setAttribute("aria-current", `${numbersOf(button, "data-show")[0] === rank}`);
  }
}

chooser?.addEventListener("change", () => showDesign(chooser.selectedIndex));
for (const button of document.querySelectorAll("[data-show]")) {
  const pick = () => {
    showDesign(numbersOf(button, "data-show")[0]);
    if (button.closest(".front")) return;
    chooser?.focus();
    scrollTo(0, 0);
  };
  button.addEventListener("click", pick);
  if (!(button instanceof SVGElement)) continue;
  button.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    pick();
  });
}
showDesign(0);
