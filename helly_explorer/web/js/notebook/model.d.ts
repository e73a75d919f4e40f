// The part of anywidget's model that we use.

export interface Model {
  get(name: string): string;
  on(event: string, listener: (message: any, buffers: DataView<ArrayBuffer>[]) => void): void;
  send(content: unknown, callbacks?: undefined, buffers?: ArrayBuffer[]): void;
}
