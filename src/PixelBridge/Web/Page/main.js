/** @import { Pixels, Status } from "./types.js" */
import { html, nothing, render } from "./lit-html.js";
import { read } from "./api.js";
import { claimView, followClaim, isUnclaimed } from "./claim.js";
import { hintsView } from "./hints.js";
import { identifyBar } from "./identify.js";
import { lockButton } from "./lock.js";
import { followNetwork } from "./network.js";
import { noticeView, report } from "./notice.js";
import { showBars } from "./shows.js";
import { counted, redraw, state } from "./state.js";
import { PixelStream } from "./stream.js";
import { paintStrips } from "./strips.js";
import { testBar } from "./testing.js";
import { paintUniverses, shownUniverses } from "./universes.js";
import { bodyView, currentView, LIVE, tabsView } from "./views.js";

const POLL_MS = 1000;

/** @type {Pixels} */
let pixels = { outputs: {}, universes: {} };

/** @type {Status | null} The one that the cards were drawn from. */
let drawn = null;

const stream = new PixelStream(latest => {
  pixels = latest;
  paint();
});

function paint() {
  if (!drawn) return;
  paintStrips(drawn, pixels);
  paintUniverses(drawn, pixels);
}

function draw() {
  const { status } = state;
  const isReady = status !== null && !isUnclaimed();
  if (status) document.title = `${status.name} · PixelBridge`;
  render(html`
    <header>
      <img src="/page/icon.svg" alt="" width="28" height="28">
      <h1>${status?.name ?? "PixelBridge"}</h1>
      ${isReady ? html`${tabsView()}${lockButton()}` : nothing}
    </header>
    <main class=${state.isConnected ? "" : "offline"}>
      ${isUnclaimed() && state.isConnected ? claimView() : hintsView(status)}
      ${isReady ? bodyView(status) : nothing}
      ${stream.refused ? html`<p class="quiet">The live picture is paused: too many views may be open.</p>` : nothing}
    </main>
    <footer class="quiet">
      <a href="/manual/README.md#manual" target="_blank">Manual</a>${status ? ` · ${footerOf(status)}` : nothing}
    </footer>
    <aside id="bars" aria-label="Messages and actions">
      ${noticeView()}
      ${isReady ? html`${currentView().bar()}${showBars(status)}${testBar(status)}${identifyBar(status)}` : nothing}
    </aside>`, document.body);
  drawn = status;
  paint();
}

/** @param {Status} status */
function footerOf({ version, packets }) {
  const links = state.network?.interfaces.filter(link => link.addresses.length > 0) ?? [];
  const addresses = links.map(({ name, addresses, mac }) => `${name} ${addresses[0].split("/")[0]}, MAC ${mac}`);
  const traffic = `${counted(packets.taken, "packet")} taken, ${packets.missed} missed`;
  return [`PixelBridge ${version}`, ...addresses, traffic].join(" · ");
}

async function refresh() {
  const status = /** @type {Status} */ (await read("status"));
  await followClaim();
  state.board ??= await read("board");
  state.status = status;
  if (state.isRebooting && !state.isConnected) {
    state.isRebooting = false;
    report("The node is back.", "good");
  }
  state.isConnected = true;
  if (currentView() === LIVE) stream.keepOpen(shownUniverses(status).map(({ universe }) => universe));
  else stream.close();
  redraw();
}

// What only a tab needs may be slow or fail, and the node is still there.
async function refreshTab() {
  await Promise.allSettled([currentView().follow(), state.network ? null : followNetwork()]);
  redraw();
}

async function poll() {
  try {
    // A tab in the background costs the node nothing, and leaves its live view to someone else.
    if (document.hidden) return stream.close();
    await refresh();
    await refreshTab();
  } catch {
    stream.close();
    state.isConnected = false;
    redraw();
  } finally {
    setTimeout(poll, POLL_MS);
  }
}

addEventListener("redraw", draw);
addEventListener("resize", paint);
addEventListener("hashchange", () => {
  scrollTo(0, 0);
  redraw();
  refreshTab();
});
draw();
poll();
