"""What the repairs say."""

from homeassistant.helpers import issue_registry as ir


def told(hass):
    """Return the details of each of our repairs, by its kind."""
    issues = ir.async_get(hass).issues.values()
    ours = [issue for issue in issues if issue.domain == "multidrop"]
    return {issue.translation_key: issue.translation_placeholders for issue in ours}
