interface Hass {
  formatEntityAttributeValue(state: EntityState, attribute: string): string;
}
