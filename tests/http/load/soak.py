"""Resident memory over a million requests: valid and faulty descriptions from wrk, with every other kind between."""
import signal

from harness import Daemon, ask, connect, example, mixed_calls, wrk

MIB = 1 << 20
bodies = [example("multisample-state")] * 8 + [example("resolve-4x"), example("multisample-state", minSampleShading=2)]
with Daemon("--threads=2", "--log=/dev/null") as daemon:
    total, sizes = 0, []
    while total < 1_000_000:
        daemon.process.send_signal(signal.SIGHUP)
        for call in mixed_calls() * 5:
            ask(connect(daemon.port), call)
        total += wrk(daemon.port, bodies, 3, 16)[0]
        sizes.append(daemon.metric("process_resident_memory_bytes") / MIB)
        print(f"{total:9} requests {sizes[-1]:6.1f} MiB", flush=True)
    assert daemon.stop()[0] == 0
half = len(sizes) // 2
assert max(sizes[half:]) < max(sizes[:half]) + 2, "memory grows"
