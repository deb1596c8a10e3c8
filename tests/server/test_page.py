"""The page, in Chromium."""

import csv
import os
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright
from serving import serving_the_list
from toy import run

MARKUP = "<img src=x onerror=alert(1)>"
PEOPLE = [
    ["id", "name"],
    ["001", "Иван Щеглов"],
    ["002", "Ольга Петрова"],
    ["003", ""],
    ["004", "Пётр Щеглов"],
    ["005", MARKUP],
]
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving_the_list(tmp_path_factory.mktemp("page")) as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    found = map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])
    path = next(filter(None, found), None)
    if not path:
        assert not os.environ.get("CI"), "CI must test the page"
        pytest.skip("no browser; on Debian, install chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, server):
    """No test may make the page fail, break its policy, or fetch from elsewhere."""
    faults = []
    origin = server.address.partition("#")[0]
    page = browser.new_page()
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda said: faults.extend([said.text] if "Policy" in said.text else []))
    page.on("request", lambda sent: faults.extend([] if origin[:-1] in sent.url else [sent.url]))
    page.goto(server.address)
    yield page
    page.context.close()
    assert faults == []


def write_people(path):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(PEOPLE)
    return path


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def review(page, path, *more_columns):
    page.get_by_role("tab", name="Review a table").click()
    page.locator("#review input[type=file]").set_input_files(path)
    for heading in more_columns:
        page.get_by_role("checkbox", name=heading).check()
    page.get_by_role("button", name="Spell the names").click()
    expect(page.locator("#review-rows input").first).to_be_focused()


def downloaded(page, button, folder):
    with page.expect_download() as caught:
        page.get_by_role("button", name=button).click()
    path = folder / caught.value.suggested_filename
    caught.value.save_as(path)
    return path


def test_a_typed_name_shows_its_language_and_its_spellings(page):
    page.locator("#try-name").fill("Юрий Щербаков")
    expect(page.locator("#try-status")).to_contain_text("Read as Russian")
    expect(page.locator("#try-spellings li").first).to_contain_text("Shcherbakov")
    expect(page.locator("#try-schemes li").first).to_contain_text("Iurii Shcherbakov")
    assert "token" not in page.url


def test_a_table_is_corrected_by_keyboard_and_survives_a_reload(page, tmp_path):
    review(page, write_people(tmp_path / "people.csv"))
    page.get_by_label("Spelling of Иван Щеглов").fill("Ivan Chtcheglov")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#review-status")).to_contain_text("in 2 rows")
    page.get_by_label("Spelling of Ольга Петрова").fill("=1+1")
    page.reload()
    expect(page.get_by_label("Spelling of Ольга Петрова")).to_have_value("=1+1")
    other = page.get_by_label("Spelling of Пётр Щеглов").input_value()
    assert other.endswith(" Chtcheglov")
    added = ["name (English)", "Ivan Chtcheglov", "'=1+1", "", other, MARKUP]
    table = downloaded(page, "Download the table", tmp_path)
    assert rows_of(table) == [[*row, cell] for row, cell in zip(PEOPLE, added, strict=True)]
    glossary = downloaded(page, "Download the glossary", tmp_path)
    assert run("decode", "--glossary", glossary, "Олег Щеглов")[0] == "Oleg Chtcheglov\n"
    assert page.locator("main img").count() == 0


def test_the_doubtful_rows_come_first_and_keys_move_pick_and_undo(page, tmp_path):
    review(page, write_people(tmp_path / "people.csv"))
    shown = page.locator("#review-rows .badge").all_inner_texts()
    chances = [int(text.strip("<% ")) for text in shown]
    assert chances == sorted(chances)
    first, second = page.locator("#review-rows input").all()[:2]
    best = first.input_value()
    page.keyboard.press("Alt+2")
    expect(first).to_have_value(page.locator("#review-rows .choice bdi").nth(1).inner_text())
    page.keyboard.press("Escape")
    expect(first).to_have_value(best)
    first.dispatch_event("keydown", {"key": "Enter", "isComposing": True})
    expect(first).to_be_focused()
    page.keyboard.press("Enter")
    expect(second).to_be_focused()
    expect(page.locator("#review-count")).to_contain_text("1 checked")


def test_a_workbook_with_a_name_in_two_columns_on_a_narrow_screen(page, tmp_path):
    book = openpyxl.Workbook()
    for row in ["first name", "last name", "age"], ["Анна", "Петрова", 31]:
        book.active.append(row)
    book.save(tmp_path / "staff.xlsx")
    page.set_viewport_size({"width": 340, "height": 700})
    review(page, tmp_path / "staff.xlsx", "last name")
    page.get_by_label("Spelling of Анна").fill("=1+1")
    assert page.locator("html").evaluate("html => html.scrollWidth") <= 340
    sheet = openpyxl.load_workbook(downloaded(page, "Download the table", tmp_path)).active
    assert [cell.value for cell in sheet[2]] == ["Анна", "Петрова", 31, "=1+1", "Petrova"]
    assert sheet["D2"].data_type != "f"


def test_a_match_shows_each_part_and_a_table_gets_its_matches(page, tmp_path):
    page.get_by_role("tab", name="Match").click()
    page.locator("#match-name").fill("Соколов Иван Анатольевич")
    expect(page.locator(".found").first.locator(".bad")).to_contain_text("different given names")
    page.locator("#match-name").fill(f"{MARKUP} Smith")
    expect(page.locator(".found").first).to_contain_text(MARKUP)
    (tmp_path / "clients.csv").write_text("id,name\n1,Лев Толстой\n", encoding="utf-8")
    page.get_by_text("Or match a whole table").click()
    page.locator("#match input[type=file]").set_input_files(tmp_path / "clients.csv")
    page.get_by_role("button", name="Match the names").click()
    table = downloaded(page, "Download with the best matches", tmp_path)
    assert rows_of(table)[1][:4] == ["1", "Лев Толстой", "Лев Толстой", "3"]


def test_without_the_token_the_page_asks_for_it(browser, server):
    page = browser.new_page()
    page.goto(server.address.partition("#")[0])
    page.get_by_label("Token").fill(server.token)
    page.keyboard.press("Enter")
    expect(page.get_by_role("tab", name="Try a name")).to_be_visible()
    page.context.close()
