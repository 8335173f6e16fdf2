"""The test's side of injector/board.c: plans faults, and reads what the program has called."""
import collections
import errno
import itertools
import mmap
import struct

MOST_FAULTS, MOST_SITES, MOST_VISITS = 4, 1024, 1 << 18
HEADER, FAULT, SITE, VISIT = map(struct.Struct, ("3I", "5I", "3I8s44s", "3I"))
SITES_START = HEADER.size + MOST_FAULTS * FAULT.size
VISITS_START = SITES_START + MOST_SITES * SITE.size

SHORT, WOULD_BLOCK, OWN_LIMIT, POOL_LIMIT, LOST_STDERR = range(200, 205)
FAILURE_NAMES = {**errno.errorcode, SHORT: "SHORT", WOULD_BLOCK: "WOULD_BLOCK", OWN_LIMIT: "OWN_LIMIT",
                 POOL_LIMIT: "POOL_LIMIT", LOST_STDERR: "LOST_STDERR"}
# These only ask for another try, so a machine that gave them for ever would be hung itself.
PASSING = {errno.EINTR, WOULD_BLOCK}

Fault = collections.namedtuple("Fault", "site visit failure is_lasting")
Site = collections.namedtuple("Site", "call failures visits strikes")
Visit = collections.namedtuple("Visit", "site number context")


class Board:
    """With no faults it is a survey, which also records each visit."""

    def __init__(self, path, faults):
        self.path, self.faults = path, faults
        with open(path, "w+b") as file:
            file.truncate(VISITS_START + MOST_VISITS * VISIT.size)
            self.memory = mmap.mmap(file.fileno(), 0)
        self.memory.madvise(mmap.MADV_RANDOM)  # or the kernel would read ahead, and clear all those pages
        HEADER.pack_into(self.memory, 0, False, not faults, 0)
        for index, fault in enumerate(faults):
            FAULT.pack_into(self.memory, HEADER.size + index * FAULT.size, *fault, False)

    def __enter__(self):
        """Calls count, and fail, only inside `with board:`."""
        self.memory[0] = True

    def __exit__(self, *_):
        self.memory[0] = False

    def sites(self):
        starts = range(SITES_START, VISITS_START, SITE.size)
        addresses = memoryview(self.memory[SITES_START:VISITS_START]).cast("I")[::SITE.size // 4]
        rows = (SITE.unpack_from(self.memory, start) for start in itertools.compress(starts, addresses))
        return {address: Site(call.rstrip(b"\0").decode(), failures.split(b"\0")[0], visits, strikes)
                for address, visits, strikes, failures, call in rows}

    def visits(self):
        count = min(HEADER.unpack_from(self.memory)[2], MOST_VISITS)
        return map(Visit._make, VISIT.iter_unpack(self.memory[VISITS_START:VISITS_START + count * VISIT.size]))

    def struck_calls(self):
        return {site.call for site in self.sites().values() if site.strikes}

    def has(self, *failures):
        return any(fault.failure in failures for fault in self.faults)
