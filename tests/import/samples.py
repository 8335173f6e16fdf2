"""Usage: samples.py VKVET SHARED

Checks that every file in SHARED/samples imports or loads, and that the Fossilize archives are valid and have as
many pipelines as SHARED/README.md says.
"""
import json
import re
import subprocess
import sys
from pathlib import Path


def check(vkvet, *arguments, text=""):
    command = [vkvet, "check", "--format", "json", "--project", "none", *arguments]
    run = subprocess.run(command, input=text, capture_output=True, text=True)
    if run.returncode not in (0, 1):
        sys.exit(f"{arguments[0]}: {run.stdout}{run.stderr}")
    return [json.loads(line) for line in run.stdout.splitlines()]


def check_archive(vkvet, shared, path):
    count = int(re.search(rf"`{re.escape(path.stem)}` (?:has )?(\d+)", (shared / "README.md").read_text())[1])
    outcomes = check(vkvet, path, "--device", shared / "cases/profiles/VP_CASES_lavapipe.json")
    if len(outcomes) != count or not all(outcome["valid"] for outcome in outcomes):
        sys.exit(f"{path}: expected {count} valid pipelines, but got {outcomes}")
    return count


def main():
    vkvet, shared = sys.argv[1], Path(sys.argv[2])
    samples = shared / "samples"
    captured = sum(check_archive(vkvet, shared, path) for path in samples.glob("fossilize/*"))
    offline = check(vkvet, samples / "vulkan-sc")
    devices = [check(vkvet, "-", "--profiles", path.parent, "--device", path, text="{}")
               for path in samples.glob("devices/*")]
    if not captured or not devices or any("valid" not in outcome for outcome in offline):
        sys.exit("A folder of samples is empty, or a file in it was skipped.")
    print(f"samples: {captured} captured pipelines, {len(offline)} of Vulkan SC, {len(devices)} devices")


main()
