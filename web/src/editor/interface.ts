// What the pages know of the source editor, which is a bundle of its own and loads on demand.

export interface Suggestion {
  name: string;
  description?: string | null;
}

export interface SourceProblem {
  /** Both from 1. */
  line: number;
  column: number;
  message: string;
}

export interface EditorOptions {
  label: string;
  text: string;
  onChange: (text: string) => void;
  /** The objects whose names or descriptions have such a word. */
  findObjects: (word: string) => Promise<Suggestion[]>;
}

export interface Editor {
  setText(text: string): void;
  showProblems(problems: SourceProblem[]): void;
  destroy(): void;
}

export interface EditorModule {
  openEditor: (host: HTMLElement, options: EditorOptions) => Editor;
}
