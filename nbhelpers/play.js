// Wakes the sliders around this script. Package replay is the other end.
(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const root = /** @type {HTMLElement} */ (script.closest(".splm-play"));
  const note = /** @type {HTMLElement} */ (root.querySelector(".splm-note"));
  const frame = /** @type {HTMLElement} */ (root.querySelector(".splm-frame"));
  const sliders = [...root.querySelectorAll("input")];
  const config = document.getElementById("jupyter-config-data");
  if (!config) return; // An exported page has no kernel.
  /** @type {{baseUrl?: string, wsUrl?: string, token?: string, appendToken?: string}} */
  const server = JSON.parse(config.textContent ?? "{}");
  const session = Math.random().toString(16).slice(2);
  const kernelPath = `api/kernels/${script.dataset.kernel}`;
  const runAgain = "The sliders have lost their kernel. Run the cell again.";

  /** @type {WebSocket | null} */
  let socket = null;
  /** @type {{id: string, positions: string, stdout: string, stderr: string} | null} */
  let request = null; // One at a time, so that frames cannot overtake each other.
  let count = 0;
  let timer = 0;

  /** @returns {string} */
  const positions = () => sliders.map((slider) => slider.value).join();
  let answered = positions();

  /** @returns {WebSocket} */
  function connect() {
    if (socket) return socket;
    const url = new URL(kernelPath + "/channels", new URL(server.wsUrl || server.baseUrl || "/", location.href));
    url.protocol = url.protocol.replace("http", "ws");
    url.searchParams.set("session_id", session + ++count);
    if (server.token && server.appendToken?.toLowerCase() === "true") url.searchParams.set("token", server.token);
    const opened = new WebSocket(url);
    opened.onopen = ask;
    opened.onmessage = (event) => typeof event.data === "string" && receive(JSON.parse(event.data));
    opened.onclose = () => socket === opened && disconnect();
    return (socket = opened);
  }

  /** @returns {void} */
  function disconnect() {
    socket?.close();
    socket = request = null;
    clearTimeout(timer);
    if (positions() !== answered) note.textContent = runAgain;
  }

  /** The socket stays open when its kernel is shut down, so ask the server. @returns {Promise<void>} */
  async function wait() {
    note.textContent = "Waiting for the kernel…";
    timer = setTimeout(wait, 3000);
    const answer = await fetch((server.baseUrl || "/") + kernelPath).catch(() => null);
    if (answer?.status === 404) disconnect();
  }

  /** Asks for the sliders' present positions, unless a frame is on its way. @returns {void} */
  function ask() {
    if (request || socket?.readyState !== WebSocket.OPEN) return;
    clearTimeout(timer);
    if (positions() === answered) {
      timer = setTimeout(disconnect, 60000);
      return;
    }
    request = { id: `${session}-${++count}`, positions: positions(), stdout: "", stderr: "" };
    timer = setTimeout(wait, 1000);
    socket.send(JSON.stringify({
      channel: "shell", parent_header: {}, metadata: {},
      header: { msg_id: request.id, msg_type: "execute_request", session, username: "", version: "5.3" },
      content: { code: `!SPLM_POSITIONS=${request.positions} ${script.dataset.command}`, silent: true, store_history: false, allow_stdin: false },
    }));
  }

  /**
   * @param {{parent_header: {msg_id?: string}, content: {name?: "stdout" | "stderr", text?: string, execution_state?: string}}} message
   * @returns {void}
   */
  function receive({ parent_header, content }) {
    if (["starting", "restarting", "dead"].includes(content.execution_state ?? "") && request) return disconnect();
    if (!request || parent_header.msg_id !== request.id) return;
    if (content.name) request[content.name] += content.text;
    if (content.execution_state !== "idle") return;
    const { stdout, stderr } = request;
    answered = request.positions;
    request = null;
    ask();
    const parts = stdout.split("\x1e");
    if (parts.length >= 3) {
      show(parts[parts.length - 2], answered);
    } else {
      frame.style.opacity = "0.3"; // It no longer shows what the sliders say.
      note.textContent = stderr.includes("exit status 127") ? runAgain : stderr.split("\n")[0] || "The cell ended before it drew.";
    }
  }

  /**
   * Swaps the pictures in once they are decoded, so that the page does not flicker.
   * @param {string} html
   * @param {string} shown the positions that it is for
   * @returns {Promise<void>}
   */
  async function show(html, shown) {
    const next = document.createElement("div");
    next.innerHTML = html;
    const turn = ++count;
    await Promise.allSettled([...next.querySelectorAll("img")].map((picture) => picture.decode()));
    if (turn < Number(frame.dataset.turn ?? 0)) return;
    frame.replaceChildren(next);
    frame.style.opacity = note.textContent = "";
    Object.assign(frame.dataset, { turn, positions: shown });
  }

  for (const slider of sliders) {
    const labels = slider.dataset.labels ? slider.dataset.labels.split(" ") : [];
    slider.disabled = false;
    slider.onpointerenter = slider.onfocus = connect;
    slider.onkeydown = (event) => event.stopPropagation();
    slider.oninput = () => {
      const label = labels[slider.valueAsNumber] ?? slider.value;
      /** @type {HTMLElement} */ (slider.nextElementSibling).textContent = slider.ariaValueText = label;
      connect();
      ask();
    };
  }
  note.textContent = "";
})();
