"""Usage: batch.py [--distinct-shaders] VKVET [FLAG...]

Times `vkvet check` on 1,000 and on 10,000 pipelines for five devices, from a Fossilize archive and from JSON Lines.
The pipelines differ in their state, and share 20 fragment shaders. With --distinct-shaders each has a fragment
shader of its own, and only 1,000 are checked. It needs glslangValidator and GNU time.
"""
import base64
import json
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

DEVICES = ["generous", "vulkan-1.0", "vulkan-1.3", "VP_KHR_roadmap_2022", "VP_KHR_roadmap_2024"]
SHADERS = Path(__file__).parent.parent / "preview/lavapipe"
ARGUMENTS = [argument for argument in sys.argv[1:] if argument != "--distinct-shaders"]
COUNTS, FRAGMENT_SHADERS = ([1000], 1000) if "--distinct-shaders" in sys.argv else ([1000, 10000], 20)


def compile_shader(name, folder):
    subprocess.run(["glslangValidator", "-V", "--quiet", SHADERS / name, "-o", folder / name], check=True)
    return (folder / name).read_bytes()


def variant(code, number):
    """The third word names the generator, so any value leaves the shader valid."""
    return code[:8] + struct.pack("<I", number) + code[12:]


def render_pass(samples):
    attachment = {"format": 37, "samples": samples, "loadOp": 1, "stencilLoadOp": 2, "finalLayout": 2}
    return {"pAttachments": [attachment], "pSubpasses": [{"pColorAttachments": [{"attachment": 0, "layout": 2}]}]}


def samples_of(number):
    """One pipeline in a hundred has more samples than four of the devices guarantee."""
    return 8 if number % 100 == 0 else [1, 4][number % 2]


def shader_of(number):
    return 256 + number % FRAGMENT_SHADERS


def pipeline(number):
    return {
        "layout": "1", "renderPass": f"{samples_of(number):x}0",
        "pStages": [{"stage": 1, "module": "2", "pName": "main"},
                    {"stage": 16, "module": f"{shader_of(number):x}", "pName": "main"}],
        "pVertexInputState": {
            "pVertexBindingDescriptions": [{"stride": 28 + number % 64 * 4}],
            "pVertexAttributeDescriptions": [{"format": 106}, {"location": 1, "format": 109, "offset": 12}]},
        "pInputAssemblyState": {"topology": 3},
        "pViewportState": {"viewportCount": 1, "scissorCount": 1},
        "pRasterizationState": {"cullMode": number % 3, "lineWidth": 1},
        "pMultisampleState": {"rasterizationSamples": samples_of(number)},
        "pColorBlendState": {"pAttachments": [{"colorWriteMask": 15}]},
        "pDynamicState": {"pDynamicStates": [0, 1]},
    }


def objects(number, vertex, fragment):
    """Each as Fossilize's tag and section, the sType, the hash and the struct."""
    def module(code):
        return {"pCode": base64.b64encode(code).decode()}
    return [(3, "pipelineLayouts", 30, 1, {}),
            (4, "shaderModules", 16, 2, module(vertex)),
            (4, "shaderModules", 16, shader_of(number), module(variant(fragment, shader_of(number)))),
            (5, "renderPasses", 38, samples_of(number) * 16, render_pass(samples_of(number))),
            (6, "graphicsPipelines", 28, number + (1 << 32), pipeline(number))]


def write_archive(path, pipelines):
    entries = {entry[3]: entry for parts in pipelines for entry in parts}
    with path.open("wb") as file:
        file.write(b"\x81FOSSILIZEDB\0\0\0\6")
        for tag, section, _, key, value in entries.values():
            text = json.dumps({"version": 6, section: {f"{key:016x}": value}}).encode()
            stored = zlib.compress(text)
            file.write(b"%024x%016x" % (tag, key) + struct.pack("<4I", len(stored), 2, zlib.crc32(stored), len(text)))
            file.write(stored)


def write_lines(path, pipelines):
    with path.open("w") as file:
        for parts in pipelines:
            named = {f"{key:x}": {"sType": stype, **value} for _, _, stype, key, value in parts}
            print(json.dumps({"objects": named}), file=file)


def measure(command, count):
    """A row's figures. GNU time starts the client, whose peak would else include this process's."""
    run = subprocess.run(["/usr/bin/time", "-f", "%e %U %S %M", *command], capture_output=True, text=True)
    expected = f"{count - count // 100} valid, {count // 100} with errors, 0 could not be checked"
    if expected not in run.stdout:
        sys.exit(f"Expected {expected}, but got: {run.stdout[-2000:]}{run.stderr}")
    elapsed, user, system, peak = map(float, run.stderr.split()[-4:])
    return f"{user + system:.2f} s | {elapsed:.1f} s | {peak / 1024:.1f} MiB"


def main(folder):
    vertex, fragment = compile_shader("color.vert", folder), compile_shader("color.frag", folder)
    flags = [f"--device={name}" for name in DEVICES] + ["--project=none"] + ARGUMENTS[1:]
    print("| Input | Pipelines | Processor time | Elapsed | Peak memory |\n|---|---|---|---|---|")
    for label, write in ("Fossilize archive", write_archive), ("JSON Lines", write_lines):
        for count in COUNTS:
            write(folder / "input", [objects(number, vertex, fragment) for number in range(count)])
            figures = measure([ARGUMENTS[0], "check", folder / "input", *flags], count)
            print(f"| {label} | {count:,} | {figures} |", flush=True)


with tempfile.TemporaryDirectory() as scratch:
    main(Path(scratch))
