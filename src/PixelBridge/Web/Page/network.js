// The node's name and addresses.

/** @import { Interface, Network } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { change, json, read, withKey } from "./api.js";
import { ask } from "./dialog.js";
import { guarded } from "./lock.js";
import { report } from "./notice.js";
import { state } from "./state.js";

const DOTTED = "(\\d{1,3}\\.){3}\\d{1,3}";
const MASKS = Array.from({ length: 33 }, (_, prefix) => maskOf(prefix));

export async function followNetwork() {
  state.network = await read("network");
}

/** @param {Network} network */
export function networkView(network) {
  const { host_name, interfaces, pending, may_change, why_not } = network;
  const rows = html`
    <ul id="network">
      <li>
        <p>Host name<br><strong>${host_name}</strong></p>
        ${may_change ? html`<button @click=${() => rename(host_name)}>Rename</button>` : nothing}
      </li>
      ${interfaces.map(each => interfaceView(each, network))}
    </ul>`;
  return html`
    <section class="card" aria-labelledby="network-title">
      <h2 id="network-title">Network</h2>
      ${pending ? html`
        <p class="warn">
          The new address of ${pending.interface} is taken back in ${pending.seconds_left} s, unless the page is opened
          on it. ${pending.address ? html`<a href=${withKey(urlOf(pending.address))}>Open it</a>` : nothing}
        </p>` : nothing}
      ${may_change ? guarded(rows) : html`${rows}<p class="quiet">${why_not}</p>`}
    </section>`;
}

/** @param {number} prefix */
function maskOf(prefix) {
  return [0, 8, 16, 24].map(before => 256 - 2 ** (8 - Math.min(Math.max(prefix - before, 0), 8))).join(".");
}

/** @param {string} address With its prefix. */
const urlOf = address => `http://${address.split("/")[0]}:${location.port || 80}/`;

/** @param {string} address With its prefix. */
function withMask(address) {
  const [host, prefix] = address.split("/");
  return host.includes(":") ? host : `${host}, mask ${MASKS[Number(prefix)]}`;
}

/**
 * @param {Interface} link
 * @param {Network} network
 */
function interfaceView(link, network) {
  const how = { dhcp: "Automatic", fixed: "Fixed" }[link.method ?? ""];
  return html`
    <li>
      <p>
        ${link.name} <span class="quiet">${[how, link.mac && `MAC ${link.mac}`].filter(Boolean).join(" · ")}</span>
        ${link.addresses.map(address => html`<br><strong>${withMask(address)}</strong>`)}
        ${link.addresses.length === 0 ? html`<br>No address` : nothing}
      </p>
      ${network.may_change && link.method ? html`
        <button aria-label="Change ${link.name}" @click=${() => readdress(link, network)}>Change</button>` : nothing}
    </li>`;
}

/** @param {string} name */
async function rename(name) {
  const reply = await ask("Host name", html`
    <label>Letters, digits and hyphens
      <input name="name" value=${name} required maxlength="63"
        pattern="[A-Za-z0-9][A-Za-z0-9\\-]*" autocapitalize="off">
    </label>
    <p class="quiet">The page is then at that name with .local after it, and still at its address.</p>`, ["Rename"]);
  if (!reply) return;
  const { error } = await change(json("PUT", "network", { host_name: reply.values.name }));
  const url = `http://${reply.values.name}.local:${location.port || 80}/`;
  if (error) report(error, "bad");
  else report("Renamed.", "good", { label: `Open ${url}`, url: withKey(url) });
}

/**
 * @param {Interface} link
 * @param {Network} network
 */
async function readdress(link, network) {
  const FIXED = "Use this address";
  const [address, prefix] = (link.address ?? link.addresses.find(each => !each.includes(":")) ?? "/24").split("/");
  const reply = await ask(`The address of ${link.name}`, html`
    <label>Address <input name="address" value=${address} pattern=${DOTTED} inputmode="decimal"></label>
    <label>Mask <select name="prefix">${MASKS.slice(8, 31).map((mask, at) => html`
      <option value=${at + 8} ?selected=${at + 8 === Number(prefix)}>${mask}</option>`)}</select></label>
    <label>Gateway, if there is one
      <input name="gateway" value=${link.gateway ?? ""} pattern=${DOTTED} inputmode="decimal">
    </label>
    <p class="quiet">
      The show may pause, and the page moves. Open it at the new address within two minutes, or the old one comes back.
    </p>`, [FIXED, "Automatic (DHCP)"]);
  if (!reply) return;

  const { values } = reply;
  const isFixed = reply.answer === FIXED;
  const fixed = { method: "fixed", address: `${values.address}/${values.prefix}`, gateway: values.gateway || null };
  const request = { interface: link.name, ...isFixed ? fixed : { method: "dhcp" } };
  const { error, status } = await change(json("PUT", "network", request));
  const url = urlOf(isFixed ? values.address : `${network.host_name}.local`);
  const toKeepIt = "Open the page at its new address within two minutes to keep it.";
  if (error) report(error, "bad");
  else if (status === 202) report(toKeepIt, "warn", { label: `Open ${url}`, url: withKey(url) });
  else report("The address is set.", "good");
}
