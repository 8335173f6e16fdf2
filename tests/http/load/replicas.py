"""Two replicas behind deploy/replicas/nginx.conf under load: one stops gently and returns, the other is killed."""
import contextlib
import os
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from harness import ROOT, Clients, Daemon, learn_answers, mixed_calls


@contextlib.contextmanager
def balancer(replicas):
    with socket.create_server(("127.0.0.1", 0)) as vacant:
        port = vacant.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)  # as root, nginx's workers are another user
        text = (ROOT / "deploy/replicas/nginx.conf").read_text().replace("/tmp/", f"{folder}/")
        for number, replica in enumerate(replicas, 1):
            text = text.replace(f"vkvetd-{number}:8080", f"127.0.0.1:{replica.port}")
        Path(folder, "nginx.conf").write_text(text.replace("listen 8080", f"listen 127.0.0.1:{port}"))
        with open(f"{folder}/log", "w") as log:
            nginx = subprocess.Popen(["/usr/sbin/nginx", "-c", f"{folder}/nginx.conf", "-g", "daemon off;"], stderr=log)
        try:
            while not Path(folder, "nginx.pid").exists():
                assert nginx.poll() is None, Path(folder, "log").read_text()
                time.sleep(0.05)
            yield port
        finally:
            nginx.terminate()
            nginx.wait()


def await_share(replica):
    """Returns once the replica has answered 300 more requests and has others under way."""
    start, end = replica.metric('vkvet_requests_total{route="/v1/'), time.monotonic() + 60
    while (replica.metric('vkvet_requests_total{route="/v1/') < start + 300
           or replica.metric("vkvet_requests_in_flight") < 2):
        assert time.monotonic() < end, "the replica gets no requests"
        time.sleep(0.1)


with Daemon() as first, Daemon() as second, balancer([first, second]) as port, contextlib.ExitStack() as later:
    with Clients(port, learn_answers(first.port, mixed_calls()), 16) as clients:
        await_share(first)
        status, log = first.stop()
        assert status == 0 and "cutOff" not in log, log[-2000:]
        await_share(second)
        again = later.enter_context(Daemon("--listen", f"127.0.0.1:{first.port}"))
        await_share(again)
        await_share(second)
        second.process.kill()
        await_share(again)
print(dict(clients.outcomes))
assert set(clients.outcomes) == {"right"}
