"""Usage: samples.py VKVET SHARED

Checks that every file in SHARED/samples imports or loads, and that the Fossilize archives are valid and have as
many pipelines as SHARED/README.md says. Every shader of SHARED/captures must be validated, and what SHARED/released
holds must still pass.
"""
import json
import re
import subprocess
import sys
from pathlib import Path

LAVAPIPE = "cases-1.4.363/profiles/VP_REAL_lavapipe.json"


def check(vkvet, *arguments, text=""):
    command = [vkvet, "check", "--format", "json", "--project", "none", *arguments]
    run = subprocess.run(command, input=text, capture_output=True, text=True)
    if run.returncode not in (0, 1):
        sys.exit(f"{arguments[0]}: {run.stdout}{run.stderr}")
    return [json.loads(line) for line in run.stdout.splitlines()]


def check_archive(vkvet, shared, path):
    count = int(re.search(rf"`{re.escape(path.stem)}` (?:has )?(\d+)", (shared / "README.md").read_text())[1])
    outcomes = check(vkvet, path, "--device", shared / LAVAPIPE)
    are_pipelines = [outcome["pipeline"].startswith(("graphics-", "compute-")) for outcome in outcomes]
    has_count = are_pipelines[:count] == [True] * count and not any(are_pipelines[count:])
    if not has_count or not all(outcome["valid"] for outcome in outcomes):
        sys.exit(f"{path}: expected {count} valid pipelines and then valid objects, but got {outcomes}")
    return len(outcomes)


def check_captures(vkvet, shared):
    outcomes = check(vkvet, shared / "captures", "--device", shared / LAVAPIPE)
    for outcome in outcomes:
        (report,) = outcome["devices"]
        errors = [finding["message"] for finding in report["findings"] if finding["severity"] == "error"]
        # Only a query could tell that this device multisamples integer formats.
        if report["unchecked"] or not all(re.search(r"not guaranteed for VK_FORMAT_\w+INT", text) for text in errors):
            sys.exit(f"captures: {outcome}")
    return len(outcomes)


def check_released(vkvet, folder):
    for flag, file in (("--baseline", "baseline.json"), ("--project", "project.json")):
        subprocess.run([vkvet, "check", folder / "overlay.json", flag, folder / file], check=True, capture_output=True)


def main():
    vkvet, shared = sys.argv[1], Path(sys.argv[2])
    samples = shared / "samples"
    captured = sum(check_archive(vkvet, shared, path) for path in samples.glob("fossilize/*"))
    captured += check_captures(vkvet, shared)
    check_released(vkvet, shared / "released")
    offline = check(vkvet, samples / "vulkan-sc")
    devices = [check(vkvet, "-", "--profiles", path.parent, "--device", path, text="{}")
               for path in samples.glob("devices/*")]
    if not captured or not devices or any("valid" not in outcome for outcome in offline):
        sys.exit("A folder of samples is empty, or a file in it was skipped.")
    print(f"samples: {captured} captured descriptions, {len(offline)} of Vulkan SC, {len(devices)} devices")


main()
