// The JSON that the page reads. Web/openapi.json describes each field.

/** A panel's whole picture, and the panel's top left in it, from 1. */
export interface Picture {
  columns: number;
  rows: number;
  first: string;
  last: string;
  at_column: number;
  at_row: number;
}

export interface Matrix {
  columns: number;
  rows: number;
  start: string;
  wiring: string;
  picture: Picture | null;
}

export interface Segment {
  name: string | null;
  first_pixel: number;
  pixels: number;
  cells: number;
  channels: string;
  depth: number;
  first: string;
  last: string;
  master: string | null;
  order: string;
  skip_after: number;
  matrix: Matrix | null;
}

export interface Output {
  name: string;
  patch_index: number;
  gpio: number;
  header_pin: number;
  chip: string;
  order: string;
  driver: string;
  pixels: number;
  fps: number;
  amps: number;
  max_amps: number | null;
  budget_scale: number;
  on_start: string;
  on_loss: string;
  layer: string;
  show: string | null;
  fault: string | null;
  tints: string[];
  segments: Segment[];
}

export interface Source {
  protocol: string;
  name: string;
  address: string;
  priority: number;
  per_address_priority: boolean;
  winning: boolean;
  sync: string;
}

export interface Universe {
  universe: number;
  state: string;
  sources: Source[];
}

export interface FoundNode {
  name: string;
  host: string;
  address: string;
  version: string;
  universes: string;
  healthy: boolean;
  health: string;
  page: string | null;
  self: boolean;
}

export interface Status {
  name: string;
  host: string;
  version: string;
  hints: string[];
  outputs: Output[];
  universes: Universe[];
  patch: { path: string; state: string; reloads: number; problems: string[] };
  identify: { node: boolean; segments: { output: string; segment: number }[] };
  test: { pattern: string; output: string | null; seconds_left: number } | null;
  playing: { name: string; loop: boolean; position_seconds: number; seconds: number } | null;
  recording: { name: string; seconds: number; bytes: number } | null;
  ddp: { state: string; address: string | null } | null;
  unpatched: { protocol: string; number: number; address: string }[];
  packets: { taken: number; missed: number; kernel_drops: number };
}

export interface Pixels {
  outputs: Record<string, string>;
  universes: Record<string, string>;
}

export interface Problem {
  file: string;
  line: number;
  column: number;
  severity: string;
  message: string;
  path?: string | null;
}

export interface CheckedOutput {
  name: string;
  node: string | null;
  gpio: number;
  chip: string;
  pixels: number;
  max_fps: number;
  worst_case_amps: number;
  segments: Segment[];
}

/** With the answer's status and ETag. The status is 0 if there was no answer. */
export interface Reply {
  error: string | null;
  problems: Problem[];
  outputs: CheckedOutput[];
  needs_boot: boolean;
  page: { warning: string; url: string | null } | null;
  status: number;
  version: string;
  /** Only an import has it. */
  yaml?: string | null;
}

export interface Pin {
  pin: number;
  gpio: number | null;
  name: string;
  usable: boolean;
  caution: string | null;
}

export interface Board {
  name: string;
  pins: Pin[];
  chips: { name: string; order: string; dies: string }[];
}

export interface HistoryEntry {
  id: number;
  time: string;
  how: string;
  summary: string;
}

export interface Show {
  name: string;
  seconds: number;
  frames: number;
  bytes: number;
  universes: string | null;
  problem: string | null;
  stored: boolean;
  number: number | null;
}

export interface Diagnosis {
  findings: { verdict: string; text: string }[];
  remedies: { instruction: string; lines: string[] }[];
  can_mend: boolean;
  needs_reboot: boolean;
  may_change: boolean;
}

export interface Interface {
  name: string;
  mac: string;
  method: string | null;
  address: string | null;
  gateway: string | null;
  addresses: string[];
}

export interface Network {
  may_change: boolean;
  why_not: string | null;
  host_name: string;
  interfaces: Interface[];
  pending: { interface: string; address: string | null; seconds_left: number } | null;
}

/** The patch, or a mapping in it. A user wrote it, so it may hold anything. */
export type Tree = Record<string, any>;

export interface Edit {
  op: string;
  path: string;
  from?: string;
  value?: unknown;
}

export interface Schema {
  $ref?: string;
  title?: string;
  description?: string;
  type?: string | string[];
  minimum?: number;
  default?: unknown;
  enum?: unknown[];
  examples?: string[];
  items?: Schema;
  properties?: Record<string, Schema>;
}

// The page's own.

/** The screen colour of a segment's lit pixel, which counts from 0 along the wire. */
export type Colours = (pixel: number) => string;

export interface Change {
  method: string;
  path: string;
  body?: string | Blob | FormData;
  type?: string;
  version?: string;
}

/** A button, or with a url a link. */
export interface Action {
  label: string;
  url?: string;
  run?: () => unknown;
}

export interface View {
  body: (status: Status) => unknown;
  /** What stands at the foot of the window. */
  bar: () => unknown;
  /** Reads what it shows. It is called every second while the view is open. */
  follow: () => Promise<unknown>;
}
