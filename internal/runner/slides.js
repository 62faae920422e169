// Groups the cells of slides.html.j2 into slides, and turns them. reveal.js would need the network.
addEventListener("load", async () => {
  /** @type {{section: HTMLElement, body: HTMLElement, aside: HTMLElement}[]} */
  const slides = [];
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  await window.MathJax?.startup?.promise;
  for (const cell of [...main.children]) {
    if (cell.matches(".splm-slide")) {
      const [section, body, aside] = ["section", "div", "aside"].map((tag) => document.createElement(tag));
      body.className = "body";
      section.append(cell, body);
      main.append(section, aside);
      slides.push({ section, body, aside });
    } else {
      slides.at(-1)?.[cell.matches(".splm-notes") ? "aside" : "body"].append(cell);
    }
  }
  const footer = document.body.appendChild(document.createElement("footer"));
  /** @returns {number} */
  const current = () => Math.min(Math.max(parseInt(location.hash.slice(1)) || 1, 1), slides.length);

  /** Shrinks a slide's body until it fits. @param {{section: HTMLElement, body: HTMLElement}} slide @returns {void} */
  function fit({ section, body }) {
    body.style.zoom = "1";
    const overflows = () => section.scrollHeight > section.clientHeight || [...body.querySelectorAll(".jp-RenderedHTMLCommon")].some((e) => e.scrollWidth > e.clientWidth + 2);
    for (let zoom = 0.95; zoom > 0.3 && overflows(); zoom -= 0.05) body.style.zoom = String(zoom);
  }

  /** @returns {void} */
  function show() {
    const scale = Math.min(innerWidth / 1280, innerHeight / 720);
    slides.forEach(({ section, aside }, i) => {
      section.style.transform = `translate(${(innerWidth - 1280 * scale) / 2}px, ${(innerHeight - 720 * scale) / 2}px) scale(${scale})`;
      for (const part of [section, aside]) part.classList.toggle("shown", i + 1 === current());
    });
    footer.textContent = `${current() === 1 ? "← → move · N notes · C code · " : ""}${current()} / ${slides.length}`;
  }

  /** @param {number} by @returns {void} */
  const move = (by) => location.replace("#" + Math.min(Math.max(current() + by, 1), slides.length));
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const by = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Home: -Infinity, End: Infinity }[event.key];
    const layer = { n: "notes", c: "code" }[event.key.toLowerCase()];
    if (by) move(by);
    if (layer) document.body.classList.toggle(layer);
    if (layer === "code") slides.forEach(fit);
  });
  main.addEventListener("click", (event) => getSelection()?.isCollapsed && !(event.target instanceof HTMLAnchorElement) && move(event.clientX < innerWidth / 4 ? -1 : 1));
  addEventListener("hashchange", show);
  addEventListener("resize", show);
  slides.forEach(fit);
  show();
});
