import pytest

import onoma
from onoma.languages.registry import all_languages
from onoma.names.legal_forms import read_organisation


@pytest.mark.parametrize(
    ("name", "rest", "forms", "is_sure"),
    [
        ('ООО "Ромашка"', '"Ромашка"', ["LLC"], True),
        ("Публичное акционерное общество Вектор", "Вектор", ["PJSC"], True),
        ("Obschestvo s ogranichennoy otvetstvennostju Vektor", "Vektor", ["LLC"], True),
        ("Orion Co., Ltd.", "Orion", ["Co., Ltd."], True),
        ("Orion L.L.C.", "Orion", ["LLC"], True),
        ("A.B.B. Ltd", "A.B.B.", ["Ltd."], True),
        ("Alba, S.A. de C.V.", "Alba", ["S.A."], True),
        ("Nordvik GmbH & Co. KG", "Nordvik", ["GmbH & Co. KG"], True),
        ("株式会社日立", "日立", ["Co., Ltd."], True),
        ("삼성전자주식회사", "삼성전자", ["Co., Ltd."], True),
        ("(주)한화", "한화", ["Co., Ltd."], True),
        ("شركة النور ذ.م.م", "النور", ["Co.", "LLC"], True),
        ('טבע בע"מ', "טבע", ["Ltd."], True),
        ("آنا شمل", "آنا", ["JSC"], False),
        ("Ivanov S.A.", "Ivanov", ["S.A."], False),
        ("Иванов А.О.", "Иванов", ["JSC"], False),
        ("Zao Wou-Ki", "Wou-Ki", ["CJSC"], False),
        ("주 민호", "주 민호", [], False),
        ("Limited", "Limited", [], False),
        ("Maria Sa Pinto", "Maria Sa Pinto", [], False),
    ],
)
def test_legal_forms_are_taken_from_a_name(name, rest, forms, is_sure):
    read = read_organisation(name)
    assert (read.rest, [form.english for form in read.forms], read.is_sure) == (
        rest,
        forms,
        is_sure,
    )


@pytest.mark.parametrize("language", all_languages().values(), ids=str)
def test_every_listed_form_is_found(language):
    forms = [form for some in language.words.legal_forms.values() for form in some]
    assert forms
    assert [form for form in forms if read_organisation(f"Xyz {form}").rest != "Xyz"] == []


@pytest.mark.parametrize(
    ("name", "options", "right"),
    [
        ("ООО Ромашка", {}, "Romashka LLC"),
        ("टाटा स्टील लिमिटेड", {}, "Tata Steel Ltd."),
        ("Romashka LLC", {"to": "ru"}, "ООО Ромашка"),
        ("Orion AG", {"to": "ru", "kind": "organisation"}, "АО Орион"),
        ("Иванов А.О.", {}, "Ivanov A.O."),
        ("ООО Ромашка", {"glossary": {"ООО Ромашка": "Daisy Ltd"}}, "Daisy Ltd"),
    ],
)
def test_decode_writes_the_usual_equivalent(name, options, right):
    assert onoma.transliterate(name, **options) == right
