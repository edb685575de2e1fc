import type { Workspace } from "../model/workspace.js";

/** What the parts of the screen share. */
export interface Desk {
  readonly workspace: Workspace;
  /** Runs what the user asked for, shows its failure if it has one, and redraws. */
  act(action?: () => unknown): void;
  /** Shows a line in the status bar, and has screen readers say it. */
  say(text: string): void;
}

/** A part of the screen. */
export interface Panel {
  readonly element: HTMLElement;
  /** Brings it in line with the workspace. It is called at most once a frame. */
  update(): void;
}
