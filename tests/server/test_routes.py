import base64
import json
import socket
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import jsonschema
import pytest
from serving import LIST_FLAGS, serving, serving_the_list
from toy import run, toy_pairs

NAMES = ["Анна Ковальская", "", "김대중", "Anna", "x" * 1001]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving_the_list(tmp_path_factory.mktemp("service")) as running:
        yield running


def lines_of(*command, given, status=0):
    out = run(*command, "--format", "jsonl", given="\n".join(given) + "\n", status=status)[0]
    return list(map(json.loads, out.splitlines()))


def test_spelling_gives_the_lines_of_the_command(server):
    expected = lines_of("decode", "-n", "3", given=NAMES, status=1)
    assert server.results("spell", names=NAMES, n=3) == expected
    assert "longer" in expected[-1]["error"]


def test_matching_gives_the_lines_of_the_command(server):
    names = ["Лев Толстой", "ООО Ромашка", "", "x" * 1001]
    expected = lines_of("match", "--known", server.known, *LIST_FLAGS, given=names, status=1)
    assert server.results("match", names=names) == expected
    assert [item["matches"][0]["columns"]["id"] for item in expected[:2]] == ["A2", "A3"]


def test_keywords_reach_the_speller(server):
    def best(name, **keywords):
        return server.results("spell", names=[name], **keywords)[0]["candidates"][0]["text"]

    assert best("Putin", to="ru") == "Путин"
    assert best("Юрий", scheme="passport", source="ru") == "Iurii"
    assert best("Путин", glossary={"Путин": "Poutine"}) == "Poutine"
    assert best("Путин") == "Putin"


def test_sentences_are_filled(server):
    [item] = server.results("fill", sentences=["talks with Путин ended"])
    assert item == {"line": 1, "source": "talks with Путин ended", "text": "talks with Putin ended"}


@pytest.mark.parametrize("route", ["spell", "match", "fill"])
def test_a_bad_name_costs_no_other_its_answer(server, route):
    key = "sentences" if route == "fill" else "names"
    results = server.results(route, **{key: [7, "Путин", {"a": 1}, None, "\ud800\0"]})
    assert ["error" in item for item in results[:4]] == [True, False, True, False]
    assert [item["line"] for item in results] == [1, 2, 3, 4, 5]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("", "not JSON"),
        ("[" * 100_000, "not JSON"),
        (b"\xff\xfe\xfd", "not JSON"),
        ("[]", "object"),
        ("{}", "names is missing"),
        ('{"names": "Anna"}', "names must be"),
        ('{"names": [], "n": 0}', "from 1 to"),
        ('{"names": [], "n": true}', "n must be"),
        ('{"names": [], "n": NaN}', "not JSON"),
        ('{"names": [], "to": "xx"}', "to must be one of"),
        ('{"names": [], "colour": 1}', "no keyword 'colour'"),
        ('{"names": [], "scheme": "none-such"}', "none-such"),
        ('{"names": [], "to": "ru", "ascii": true}', "ASCII"),
        ('{"names": [], "glossary": {"a": 1}}', "glossary must map"),
        ('{"names": [], "glossary": "glossary.csv"}', "glossary must be"),
        ('{"names": [], "counts": "counts.txt"}', "cannot name a file"),
        ('{"names": [], "letter_lm": "letters.arpa"}', "no keyword"),
        ('{"names": [], "model": "my.onoma"}', "no keyword"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_bad_request_is_told_its_cause(server, body, cause):
    response = server.request("POST", "/api/spell", body)
    assert response.status == 400
    assert cause in json.loads(response.data)["error"]


def test_limits_are_refused_before_the_body_is_sent(server):
    assert server.request("POST", "/api/spell", None, {"Content-Length": str(2**31)}).status == 413
    assert server.post("spell", names=[""] * 100_001)[0] == 413
    assert server.post("spell", names=[""] * 2000, n=1000)[0] == 413


@pytest.mark.parametrize("token", [None, "Bearer wrong", "Bearer é", "Basic a"])
def test_every_route_that_reads_data_needs_the_token(server, token):
    routes = "spell match fill page/rows page/official page/read page/write".split()
    requests = [("GET", "/api/page/about"), *(("POST", f"/api/{route}") for route in routes)]
    requests.append(("GET", "/reconcile/wrong"))
    statuses = [server.request(*one, None, {"Authorization": token}).status for one in requests]
    assert statuses == [401] * len(requests)


def test_only_its_own_host_is_served(server):
    def status(host):
        return server.request("GET", "/health", None, {"Host": host}).status

    assert status(f"localhost:{server.port}") == 200
    assert status(f"other.example:{server.port}") == status("other.example@localhost") == 400


def test_the_page_has_a_strict_policy_and_the_api_allows_no_other_origin(server):
    page = server.request("GET", "/", None, {"Authorization": None})
    assert b"<title>Onoma" in page.data
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]
    answer = server.request("POST", "/api/spell", '{"names": []}', {"Origin": "http://a.example"})
    assert "Access-Control-Allow-Origin" not in answer.headers


@pytest.mark.parametrize("route", ["spell", "match", "fill"])
def test_answers_fit_the_description(server, route):
    operation = json.loads(server.request("GET", "/openapi.json").data)["paths"][f"/api/{route}"]
    sent = {"sentences" if route == "fill" else "names": ["Владимир Путин"]}
    asked, answered = (
        part["content"]["application/json"]["schema"]
        for part in (operation["post"]["requestBody"], operation["post"]["responses"]["200"])
    )
    body = server.post(route, **sent)[1]
    jsonschema.validate(sent, asked)
    jsonschema.validate(body, answered)
    assert (
        body["results"][0].keys() <= answered["properties"]["results"]["items"]["properties"].keys()
    )


def test_long_requests_side_by_side_keep_their_own_order(server):
    lists = [[name for _, name in toy_pairs(700, seed)] for seed in range(3)]
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda names: server.results("spell", names=names), lists))
    for names, results in zip(lists, answers, strict=True):
        assert [(item["line"], item["source"]) for item in results] == list(enumerate(names, 1))
    assert answers[0][:20] == server.results("spell", names=lists[0][:20])


def test_reconciliation(server):
    path = f"/reconcile/{server.token}"
    no_header = {"Authorization": None, "Content-Type": "application/x-www-form-urlencoded"}
    manifest = server.request("GET", path, None, no_header)
    assert json.loads(manifest.data)["versions"] == ["0.2"]
    queries = {"q0": {"query": "Владимир Путин", "limit": 1}, "q1": {"query": "Harold Jenkins"}}
    form = urlencode({"queries": json.dumps(queries)})
    posted = server.request("POST", path, form, no_header)
    assert posted.data == server.request("GET", f"{path}?{form}", None, no_header).data
    answer = json.loads(posted.data)
    [found] = answer["q0"]["result"]
    assert (found["id"], found["name"], found["match"]) == ("2", "PUTIN, Vladimir", True)
    assert not any(candidate["match"] for candidate in answer["q1"]["result"])
    refused = server.request("POST", path, "queries=[", no_header)
    assert refused.status == 400
    for response in manifest, posted, refused, server.request("OPTIONS", path):
        assert response.headers["Access-Control-Allow-Origin"] == "*"


def test_an_upload_is_called_by_the_users_name_for_it(server):
    data = base64.b64encode(b"PK\x03\x04 no workbook").decode()
    status, body = server.post("page/read", name="../staff.xlsx", data=data)
    assert status == 422
    assert body["error"].startswith("../staff.xlsx is not a readable workbook")


def test_flags_are_defaults_and_nothing_of_a_request_is_logged(tmp_path):
    (tmp_path / "fixed.csv").write_text("Путин,Poutine\n", encoding="utf-8")
    with serving("--token", "secret-1", "--glossary", tmp_path / "fixed.csv") as server:
        server.token = "secret-1"
        assert server.results("spell", names=["Путин"])[0]["candidates"][0]["text"] == "Poutine"
        assert server.results("fill", sentences=["ሰላም Путин"])[0]["text"] == "ሰላም Poutine"
        assert server.post("match", names=["Путин"])[0] == 409
        assert server.request("GET", "/reconcile/secret-1").status == 409
        told = server.printed + server.logged()
    assert [line for line in told.splitlines()[1:] if "indexing" not in line] == []
    assert "secret-1" not in told


def test_a_port_in_use_is_a_clear_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert (
            f"cannot listen on 127.0.0.1, port {port}" in run("serve", "--port", port, status=1)[1]
        )
