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
    const code = `!SPLM_POSITIONS=${request.positions} ${script.dataset.command}`;
    send("execute_request", request.id, { code, silent: true, store_history: false, allow_stdin: false });
  }

  /**
   * @param {string} type
   * @param {string} id
   * @param {Record<string, string | boolean>} content
   * @returns {void}
   */
  function send(type, id, content) {
    const header = { msg_id: id, msg_type: type, session, username: "", version: "5.3" };
    socket?.send(JSON.stringify({ channel: "shell", header, parent_header: {}, metadata: {}, content }));
  }

  /**
   * @param {{parent_header: {msg_id?: string}, content: {name?: "stdout" | "stderr", text?: string, execution_state?: string}}} message
   * @returns {void}
   */
  function receive({ parent_header, content }) {
    if (["starting", "restarting", "dead"].includes(content.execution_state ?? "") && request) return disconnect();
    if (!request || parent_header.msg_id !== request.id) return;
    if (content.name) request[content.name] += content.text;
    // The server holds back its next message until TCP has acknowledged this one, which takes
    // 40 ms unless there is something to send. GoNB ignores this kind of request.
    if (content.execution_state !== "idle") return send("is_complete_request", `${session}-${++count}`, { code: "" });
    const { stdout, stderr } = request;
    answered = request.positions;
    request = null;
    ask();
    const parts = stdout.split("\x1e");
    if (parts.length >= 3) {
      frame.innerHTML = parts[parts.length - 2];
      frame.dataset.positions = answered;
      frame.style.opacity = note.textContent = "";
    } else {
      frame.style.opacity = "0.3"; // It no longer shows what the sliders say.
      note.textContent = stderr.includes("exit status 127") ? runAgain : stderr.split("\n")[0] || "The cell ended before it drew.";
    }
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
