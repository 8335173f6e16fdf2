"""Usage: memory.py BUILD_FOLDER [--megabytes N] [--only WORD]

Prints the peak resident memory of vkvet and of vkvetd for one large description, 58 MB by default, on each path
through the client. The daemon's figure is that of a fresh vkvetd during the run with --server, so both have done the
same work. It fails if the two runs print different bytes, or if a ratio is above the row's bound.
"""
import argparse
import itertools
import json
import os
import re
import struct
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Optional

Json = dict[str, Any]
SHADER_FILES, SHADER_BYTES = 4, 12000


@dataclass
class Case:
    name: str
    flags: str = ""
    status: int = 0
    says: str = "valid"
    verb: str = "check"
    most: float = 1
    has_shader_files: bool = False
    last_name: str = "last"
    last_shading: float = 0  # 2 is an error, which has a fix
    indent: Optional[int] = None
    encoding: str = "utf-8"
    file: str = "large.json"


CASES = [
    Case("plain"),
    Case("findings", status=1, says=r"large\.json:1:\d{7,}: error", last_shading=2),
    Case("--device", "--device vulkan-1.3 --device generous"),
    Case("--ignore", "--ignore 00786", last_shading=2),
    Case("project file", "--project project.json", last_shading=2),
    Case("shader files", has_shader_files=True),
    Case("indented, with findings", status=1, says=r"large\.json:\d{5,}:\d+: error", last_shading=2, indent=8),
    Case("UTF-16", encoding="utf-16"),
    Case("a name as in Fossilize", last_name="graphicsPipelines"),
    Case("JSON Lines", file="large.jsonl"),
    Case("--fix", "--fix", says="fixed", most=1.5, last_shading=2, indent=8),
    Case("preview", "--pipeline last --size 64 -o out.png", says=r"out\.png", verb="preview", most=1.5),
]


def pipeline(shading: float) -> Json:
    return {
        "sType": "VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO",
        "pNext": [{"sType": "VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO",
                   "pColorAttachmentFormats": ["VK_FORMAT_R8G8B8A8_UNORM"]}],
        "pStages": [{"stage": "VK_SHADER_STAGE_VERTEX_BIT", "module": "module", "pName": "main"},
                    {"stage": "VK_SHADER_STAGE_FRAGMENT_BIT", "module": "module", "pName": "main"}],
        "pVertexInputState": {},
        "pInputAssemblyState": {"topology": "VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST"},
        "pViewportState": {"pViewports": [{"width": 1280, "height": 720, "maxDepth": 1}],
                           "pScissors": [{"extent": {"width": 1280, "height": 720}}]},
        "pRasterizationState": {"lineWidth": 1},
        "pMultisampleState": {"rasterizationSamples": "VK_SAMPLE_COUNT_4_BIT", "minSampleShading": shading},
        "pColorBlendState": {"pAttachments": [{"colorWriteMask": "0xf"}]},
        "layout": "layout",
    }


def shader(number: int) -> bytes:
    """An empty compute shader, made long by an OpSourceExtension."""
    def instruction(opcode: int, *words: int, text: bytes = b"") -> bytes:
        return struct.pack(f"<HH{len(words)}I", opcode, 1 + len(words) + len(text) // 4, *words) + text
    return b"".join([
        struct.pack("<5I", 0x07230203, 0x10000, number, 5, 0), instruction(17, 1), instruction(14, 0, 1),
        instruction(15, 5, 1, text=b"main\0\0\0\0"), instruction(16, 1, 17, 1, 1, 1),
        instruction(4, text=b"x" * SHADER_BYTES + bytes(4)), instruction(19, 2), instruction(33, 3, 2),
        instruction(54, 2, 1, 0, 3), instruction(248, 4), instruction(253), instruction(56)])


def members(case: Case, size: int) -> Iterator[str]:
    """As many as make the description that long, with its shader files in it."""
    if case.has_shader_files:
        texts = [json.dumps({"file": f"{number}.spv"}) for number in range(SHADER_FILES)]
        each = SHADER_BYTES * 4 // 3
    else:
        texts = [json.dumps(pipeline(0), indent=case.indent)]
        each = len((texts[0] + '"10000": , ').encode(case.encoding))
    for number, text in zip(range(size // each), itertools.cycle(texts)):
        yield f'"{number}": {text}, '
    yield '"module": {"sType": "VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO"}, '
    yield '"layout": {"sType": "VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO"}, '
    yield f'"{case.last_name}": {json.dumps(pipeline(case.last_shading), indent=case.indent)}'


def write_inputs(case: Case, size: int, folder: Path) -> None:
    """Piece by piece, since a child's peak is never less than this process's."""
    with (folder / case.file).open("w", encoding=case.encoding) as file:
        file.writelines(itertools.chain(['{"objects": {'], members(case, size), ["}}\n"]))
    for number in range(SHADER_FILES):
        (folder / f"{number}.spv").write_bytes(shader(number))
    (folder / "project.json").write_text(json.dumps({"devices": ["vulkan-1.3"], "ignore": ["00786"]}))


def run_client(build: Path, case: Case, size: int, *more: str) -> tuple[int, str]:
    """Its peak in KiB, and its output."""
    with tempfile.TemporaryDirectory() as folder:
        write_inputs(case, size, Path(folder))
        project = ["--project=none"] if case.verb == "check" else []
        command = [str(build / "vkvet"), case.verb, case.file, *project, *case.flags.split(), *more]
        client = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                                  env={"XDG_CACHE_HOME": folder})
        assert client.stdout
        output = client.stdout.read()
        _, status, usage = os.wait4(client.pid, 0)
        client.returncode = os.waitstatus_to_exitcode(status)
    if client.returncode != case.status or not re.search(case.says, output):
        sys.exit(f"{case.name}: expected status {case.status} and /{case.says}/, "
                 f"but got {client.returncode}:\n{output}")
    return usage.ru_maxrss, output


def measure(build: Path, case: Case, size: int) -> tuple[int, int, int]:
    """The peaks of the daemon, of the client alone and of the client with --server."""
    alone, expected = run_client(build, case, size)
    command = [str(build / "vkvetd"), "--listen=127.0.0.1:0", "--max-body=1G", "--max-seconds=600"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, env={}) as daemon:
        try:
            assert daemon.stdout
            asking, output = run_client(build, case, size, "--server", daemon.stdout.readline().split()[-1])
            peak = int(Path(f"/proc/{daemon.pid}/status").read_text().split("VmHWM:")[1].split()[0])
        finally:
            daemon.terminate()
    if output != expected:
        sys.exit(f"{case.name}: the output was\n{expected}but with --server\n{output}")
    return peak, alone, asking


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--megabytes", type=int, default=58)
    parser.add_argument("--only", default="")
    arguments = parser.parse_args()
    print("| Path | vkvetd | vkvet | Ratio | vkvet --server | Ratio |\n|---|---|---|---|---|---|")
    excesses = []
    for case in (case for case in CASES if arguments.only in case.name):
        daemon, *clients = measure(arguments.build.resolve(), case, arguments.megabytes * 10**6)
        figures = "".join(f" {client / 1024:.0f} MiB | {client / daemon:.2f} |" for client in clients)
        print(f"| {case.name} | {daemon / 1024:.0f} MiB |{figures}", flush=True)
        if max(clients) > case.most * daemon:
            excesses.append(case.name)
    if excesses:
        sys.exit(f"The client takes too much memory: {', '.join(excesses)}.")


main()
