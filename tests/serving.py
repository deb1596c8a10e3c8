"""A real `onoma serve` on loopback, for the tests of the routes and of the page."""

import http.client
import json
import subprocess
import tempfile
from contextlib import contextmanager
from urllib.parse import urlsplit

from toy import ONOMA

KNOWN = (
    "id,name,aliases\n"
    'A1,"PUTIN, Vladimir",\n'
    "A2,Lev Tolstoy,Leo Tolstoi;Лев Толстой\n"
    "A3,Romashka LLC,\n"
    "A4,Sokolov Pavel Anatolyevich,\n"
    "A5,<img src=x onerror=alert(1)> Smith,\n"
)
LIST_FLAGS = ["--known-column", "name", "--known-aliases", "aliases"]


class Server:
    def __init__(self, process, errors):
        self.process = process
        self._errors = errors
        self.printed = process.stdout.readline()
        assert self.printed.startswith("Open "), self.logged()
        self.address = self.printed.split()[1]
        self.port = urlsplit(self.address).port
        self.token = urlsplit(self.address).fragment.removeprefix("token=")

    def logged(self):
        self._errors.seek(0)
        return self._errors.read().decode()

    def request(self, method, path, body=None, headers=()):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        sent = {"Authorization": f"Bearer {self.token}", **dict(headers)}
        connection.request(method, path, body, {name: v for name, v in sent.items() if v})
        response = connection.getresponse()
        response.data = response.read()
        connection.close()
        return response

    def post(self, route, **keywords):
        response = self.request("POST", f"/api/{route}", json.dumps(keywords))
        return response.status, json.loads(response.data)

    def results(self, route, **keywords):
        status, body = self.post(route, **keywords)
        assert status == 200, body
        return body["results"]


@contextmanager
def serving(*flags):
    command = [*ONOMA, "serve", "--port", "0", "--jobs", "2", *map(str, flags)]
    with tempfile.TemporaryFile("a+b") as errors:
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors, text=True)
        try:
            yield Server(process, errors)
        finally:
            process.terminate()
            process.communicate(timeout=30)


@contextmanager
def serving_the_list(folder):
    (folder / "known.csv").write_text(KNOWN, encoding="utf-8")
    with serving("--known", folder / "known.csv", *LIST_FLAGS) as server:
        server.known = folder / "known.csv"
        yield server
