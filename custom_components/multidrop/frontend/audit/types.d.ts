/** What `multidrop.get_audit` returns. */

interface AuditEntry {
  id: number;
  at: string;
  by: string;
  kind: string;
  device_name: string;
  name: string | null;
  what: string;
  old: unknown;
  new: unknown;
  outcome: "done" | "refused" | "failed";
}

interface AuditPage {
  entries: AuditEntry[];
  more: boolean;
  people: string[];
}
