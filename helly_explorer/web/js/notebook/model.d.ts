// The part of anywidget's model that we use, and of what JupyterLab's widget manager leads to.

interface Signal {
  connect(listener: () => void): void;
  disconnect(listener: () => void): void;
}

interface Outputs {
  length: number;
  get(index: number): { toJSON(): { data?: Record<string, string | string[]> } };
  set(index: number, output: object): void;
}

/** An open notebook. */
export interface Context {
  model?: { cells?: Iterable<{ outputs?: Outputs }> };
  save(...args: unknown[]): Promise<void>;
  [ours: symbol]: Set<() => Promise<void>>;
}

export interface Model {
  get(name: string): string;
  on(event: string, listener: (message: any, buffers: DataView<ArrayBuffer>[]) => void): void;
  send(content: unknown, callbacks?: undefined, buffers?: ArrayBuffer[]): void;
  /** Other front ends lack some or all of this. */
  widget_manager?: {
    context?: Context;
    kernel?: { status?: string; isDisposed?: boolean; statusChanged?: Signal; disposed?: Signal } | null;
  };
}
