"""Load on a ThreadSanitizer build, with reloads, a full queue, clients that vanish, and a stop in the midst of it."""
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import Call, Clients, Daemon, ask, connect, learn_answers, mixed_calls

SECONDS = 20
TOKEN = {"Authorization": "Bearer sesame"}


def abandon(port, call, missing):
    with socket.create_connection(("127.0.0.1", port)) as wire:
        wire.sendall(f"POST {call.path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer sesame\r\n"
                     f"Content-Length: {len(call.body) + missing}\r\n\r\n".encode() + call.body)


assert "tsan" in subprocess.check_output(["ldd", sys.argv[1]], text=True), "not built with ThreadSanitizer"
with tempfile.TemporaryDirectory() as folder:
    Path(folder, "tokens").write_text("sesame\n")
    with Daemon("--threads=4", "--workers=3", "--queue=2", "--rate-limit=9999", f"--tokens={folder}/tokens") as daemon:
        calls = [call._replace(headers=call.headers | TOKEN) for call in mixed_calls()] + [Call("/v1/profiles")]
        preview = next(call for call in reversed(calls) if call.path == "/v1/preview")
        with Clients(daemon.port, learn_answers(daemon.port, calls), 12) as clients:
            for turn in range(SECONDS):
                daemon.process.send_signal(signal.SIGHUP)
                abandon(daemon.port, preview, turn % 2)
                assert ask(connect(daemon.port), Call("/metrics", None, TOKEN))[0] == 200
                time.sleep(1)
            outcomes = dict(clients.outcomes)
            status, log = daemon.stop()
reports = "\n".join(line for line in log.splitlines() if not line.startswith("{"))
print(outcomes, f"{log.count('profiles were read again')} reloads, exit status {status}")
assert status == 0 and "ThreadSanitizer" not in log, reports
assert "right" in outcomes and set(outcomes) <= {"right", "busy"}
