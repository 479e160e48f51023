/** The parts of `multidrop.get_report` that its card shows. */

interface ReportFinding {
  device_id: string;
  device_name: string;
  kind: string;
  hours: number;
  active: boolean;
  evidence: string | null;
  entity_ids: string[];
}

interface ReportRules {
  device_id: string;
  device_name: string;
  entity_id: string | null;
  air_handler: string | null;
  enabled: Record<string, boolean>;
}

interface BuildingReport {
  since: string;
  until: string;
  summary: string[];
  findings: ReportFinding[];
  rules: ReportRules[];
  page: string;
  workbook: string;
}
