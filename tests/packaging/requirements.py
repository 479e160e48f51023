"""What hassfest forbids a custom integration to require.

As a script, it checks its arguments against the Home Assistant of that Python.
"""

from importlib.metadata import distribution
import json
import sys

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name


def conflicts(requirements):
    core = distribution("homeassistant")
    folder = core.locate_file("homeassistant")
    always = {canonicalize_name(Requirement(r).name) for r in core.requires}
    lines = (folder / "package_constraints.txt").read_text().splitlines()
    for manifest in folder.glob("components/*/manifest.json"):
        lines += json.loads(manifest.read_bytes()).get("requirements", [])
    theirs = [Requirement(line) for line in lines if line[:1].isalnum()]
    found = []
    for ours in map(Requirement, requirements):
        name = canonicalize_name(ours.name)
        same = [r for r in theirs if canonicalize_name(r.name) == name]
        pins = [s.version for r in same for s in r.specifier if s.operator == "=="]
        if name in always:
            found.append(f"{ours}: Home Assistant itself depends on it")
        elif same and any(s.operator == "==" for s in ours.specifier):
            found.append(f"{ours}: Home Assistant chooses its version")
        elif any(pin not in ours.specifier for pin in pins):
            found.append(f"{ours}: Home Assistant pins {pins[0]}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(conflicts(sys.argv[1:])) or None)
