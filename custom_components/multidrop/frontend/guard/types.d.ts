interface CardConfig {
  cameras?: string[];
}

type MonitorState = EntityState<{ camera?: number | null; node?: number | null }>;
