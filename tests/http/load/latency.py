"""Small validations on one connection of one thread: alone, and while large previews keep every worker busy."""
from harness import Call, Clients, Daemon, example, learn_answers, wrk

SECONDS = 5
small = [example("resolve-4x")]
large = Call("/v1/preview", example("resolve-4x", preview={"width": 4096, "height": 4096, "scene": "foliage"}))
with Daemon("--threads=1", "--workers=2") as daemon:
    pairs = learn_answers(daemon.port, [large])
    assert pairs[0][1][0] == 200, pairs[0][1]
    for previewers in (0, 4):
        with Clients(daemon.port, pairs, previewers) as clients:
            requests, median, p99 = wrk(daemon.port, small, SECONDS, 1)
        print(f"{previewers} previewing clients, {clients.outcomes['right']} previews: {requests} validations, "
              f"median {median:.2f} ms, p99 {p99:.2f} ms")
        assert set(clients.outcomes) <= {"right"}
