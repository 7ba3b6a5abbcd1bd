// The JSON that the page reads. Web/openapi.json describes each field.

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
}

export interface Output {
  name: string;
  gpio: number;
  chip: string;
  order: string;
  driver: string;
  pixels: number;
  fps: number;
  amps: number;
  max_amps: number | null;
  budget_scale: number;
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

export interface Status {
  name: string;
  version: string;
  hints: string[];
  outputs: Output[];
  universes: Universe[];
  patch: { path: string; state: string; reloads: number; problems: string[] };
  test: { pattern: string; output: string | null; seconds_left: number } | null;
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
}

export interface Reply {
  error: string | null;
  problems: Problem[];
}
