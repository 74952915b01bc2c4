// The documents of the HTTP API, as far as the page reads them, and the page's own state.
// Places are in the job's unit of length with y upwards, and angles are degrees anticlockwise.

export type Place = [number, number];

export interface Box { left: number; bottom: number; right: number; top: number }

export interface Target {
  x?: number; y?: number; coupler?: number; crank?: number; output?: number; label?: string;
  [column: string]: number | string | boolean | undefined;
}

export interface Shape { point?: Place; box?: number[]; circle?: number[]; polygon?: Place[] }

export type ZoneKind = "pivots" | "avoid" | "within";

export interface Zone { kind: ZoneKind; index: number; shape: Shape }

export interface Drawing {
  joints: Record<string, Place>;
  input: { crank?: string[]; actuator?: string[] };
  slots?: { joint: string; along: string[] }[];
  travel?: "full" | number[];
  stops?: number[]; layers?: number[]; actuatorLayer?: number;
}

/** A job file. A null under `goodEnough` or `build.linkWidth` is filled in from the task's size before it is sent. */
export interface Job {
  name?: string; mechanism?: string; units?: string; targets?: Target[]; match?: string; layout?: string;
  maxLinks?: number; linkage?: Drawing; goodEnough?: number | null; space?: Partial<Record<ZoneKind, Shape[]>>;
  build?: { linkWidth?: number | null }; method?: object;
  search?: { time?: number | null; seed?: number; epochs?: number };
  [key: string]: unknown;
}

export interface DesignFile { linkage?: Drawing; design?: Record<string, number>; [key: string]: unknown }

export interface FoundDesign extends DesignFile {
  objective: number | null; feasible: boolean; layout?: string; figures?: Record<string, number>;
}

/** result.json, or the best of a run so far. */
export interface Result extends FoundDesign {
  epochs: number; stop?: string; job?: Job; tradeOff?: string[]; front?: FoundDesign[]; alternatives: FoundDesign[];
}

export interface Motion {
  cycles: boolean;
  joints: { name: string; kind: string }[];
  links: { kind: string; joints: number[] }[];
  slots: { joint: number; along: number[]; stroke: number[] }[];
  actuator: number[] | null;
  poses: Place[][];
}

export interface Evaluation extends FoundDesign {
  verdict: { tone: string; headline: string; summary: string; failures: string[]; figures: string[][] };
  warnings: string[];
}

export interface RunStatus {
  runId: string; name: string; state: string; submitted: string; error: string | null; waiting?: string | null;
  progress: { epochs: number; evaluations: number; seconds: number; share: number } | null;
}

export interface Choice { label: string; key: string; value: string }

export interface Picture { image: Blob; box: Box }

/** What undo takes back. */
export interface Work {
  job: Job;
  picture: Picture | null;
  /** `task` is the very job for which the design was found; null if it was drawn or changed. */
  design: { file: DesignFile; task: Job | null } | null;
}

export interface Search {
  runId: string;
  /** As it was sent, and `task` as it stood on the page. */
  job: Job; task: Job;
  /** Null until a node has stored the run. */
  status: RunStatus | null;
  result: Result | null;
  isOver: boolean;
  /** It was started here. One that was reopened may be someone else's, and only Stop ends it. */
  isOwn: boolean;
  /** The page shows each new winner, until the user takes a design in hand. */
  isFollowed: boolean;
  moreSeconds: number;
}

/** The middle of the canvas, and its pixels to a unit of length. */
export interface View { x: number; y: number; scale: number }

export interface Notice { tone: string; lines: string[] }

export interface Question { text: string; choices: Choice[]; choose: (choice: Choice) => void }

export interface State {
  work: Work; past: Work[]; future: Work[]; search: Search | null; view: View;
  tool: string; snaps: boolean; roundZones: boolean; theme: string; plays: boolean;
  /** The key of a handle. */
  selected: string | null;
  /** Where the keyboard points, while it does. */
  cursor: Place | null;
  stroke: Place[] | null;
  isDraggingJoint: boolean;
  /** Each belongs to the design named in it, which may be an earlier one. */
  movement: { file: DesignFile; motion: Motion | null } | null;
  judgement: { file: DesignFile; evaluation: Evaluation | null; refusal: string | null } | null;
  notice: Notice | null; question: Question | null; outage: string | null; needsToken: boolean;
  busy: string | null;
}
