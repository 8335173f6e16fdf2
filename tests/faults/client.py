"""Runs vkvet under faults, and judges what it did by a run without."""
import collections
import contextlib
import dataclasses
import errno
import os
import pty
import re
import typing

from board import LOST_STDERR, OWN_LIMIT
from launcher import Process
from scenario import Wrong, lists_more_objects, meets_stated_limit, require, require_cause, stage

COULD_NOT_CHECK = 2
# A file's verdict in text or JSON, or a rule's id.
CLAIM = re.compile(r'[^\s>"]+: (?:valid|skipped|\d+ (?:error|warning))[\w ,]*|^.*"(?:valid|skipped)":.*\n|VUID-[\w-]+',
                   re.M)
PRINTING = {"printf", "fprintf", "vfprintf", "puts", "fputs", "putchar", "putc", "fputc", "fwrite", "fflush"}

Result = collections.namedtuple("Result", "status out err files")


def read_files(folder):
    return {str(path.relative_to(folder)): (path.read_bytes(), path.stat().st_mode, path.stat().st_nlink)
            for path in folder.rglob("*") if path.is_file() and "cache" not in path.relative_to(folder).parts}


@dataclasses.dataclass
class ClientScenario:
    name: str
    arguments: str
    status: int  # without faults
    files: dict = dataclasses.field(default_factory=dict)
    prepare: typing.Callable = lambda folder: None
    before: str = None  # the arguments of a run that comes first, without faults
    stdin: bytes = b""
    has_cache: bool = False
    is_on_terminal: bool = False
    program = "vkvet"

    def start(self, path, arguments, folder, board=None):
        cache = folder / "cache/new" if self.has_cache else os.devnull
        with contextlib.ExitStack() as stack:
            given, out, err = (stack.enter_context(open(os.memfd_create("stream"), "w+b", 0)) for _ in range(3))
            os.pwrite(given.fileno(), self.stdin, 0)
            terminal = [stack.enter_context(open(end, "wb")) for end in (pty.openpty() if self.is_on_terminal else ())]
            streams = given, out, terminal[1] if terminal else err
            status = stack.enter_context(Process(path, arguments, folder, board, streams, cache)).wait()
            out, err = (os.pread(stream.fileno(), stream.tell(), 0).decode(errors="backslashreplace")
                        .replace(f"{folder}/", "") for stream in (out, err))
        return Result(status, out, err, read_files(folder))

    def run(self, path, faults, right):
        """Returns the board, the complaint if any, and the result, which without faults is the `right` one."""
        with stage(self.files, faults) as (folder, board):
            self.prepare(folder)
            earlier = self.start(path, self.before, folder).out if self.before else ""
            old_files = read_files(folder)
            try:
                with board:
                    result = self.start(path, self.arguments, folder, board)
                if not faults:
                    require(result.status == self.status, f"without faults it gives {result[:3]}")
                    return board, None, result
                require(0 <= result.status <= COULD_NOT_CHECK, f"it ends with {result.status}: {result.err[:1500]}")
                has_no_room_for_fix = board.has(OWN_LIMIT) and (result.out, result.files) == (earlier, old_files)
                if meets_stated_limit(result.out, board) or has_no_room_for_fix:
                    return board, None, result
                self.judge(result, right, earlier, board)
                self.judge_files(result, right, old_files, board)
                if self.has_cache:
                    require(self.start(path, self.arguments, folder)[:2] == right[:2], "the next run is wrong")
            except Wrong as complaint:
                return board, str(complaint), None
            return board, None, result

    def judge(self, result, right, earlier, board):
        if result[:2] == right[:2] or (result[0] == right[0] and lists_more_objects(result.out, right.out, board)):
            return
        require(result.status == COULD_NOT_CHECK, f"it exits with {result.status}, not {right.status}: "
                f"{result.out[:400]!r} {result.err[:300]!r}" if result.status != right.status else
                f"its output changes: {set(result.out.splitlines()) ^ set(right.out.splitlines())}"[:600])
        if not board.has(LOST_STDERR) and not self.is_on_terminal:
            require_cause(result.err or result.out, board)
        if not board.struck_calls() & PRINTING:
            claims = set(CLAIM.findall(result.out)) - set(CLAIM.findall(right.out + earlier))
            require(not claims, f"it claims {claims}"[:600])
            require('"executionSuccessful":true' not in result.out or "Cannot write" in result.err,
                    "its log claims success")

    def judge_files(self, result, right, old_files, board):
        is_done = result[:2] == right[:2]
        for name in result.files.keys() | right.files.keys() | old_files.keys():
            found, old = result.files.get(name), old_files.get(name)
            if found == right.files.get(name) or (found == old and not is_done):
                continue
            if name in right.files or name in old_files:
                backups = re.findall(r'what it held is in "(.*?)"', result.err)
                require(old and any(result.files[os.path.normpath(path)][0] == old[0] for path in backups),
                        f"{name} is neither as it was nor as it should be")
            else:
                require(board.has(errno.EIO) and "unlink" in board.struck_calls() or name in result.err,
                        f"{name} is left behind")
