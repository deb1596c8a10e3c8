"""Small made-up data, and helpers that several tests share."""

import os
import random
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
ONOMA = [sys.executable, "-m", "onoma"]
_ONSETS = dict(zip("b d k l m n r s t v sh ch".split(), "бдклмнрствшч", strict=True))
_VOWELS = dict(zip("a e i o u ya".split(), "аеиоуя", strict=True))
_REAL = {
    "ar": (
        "Muhammad=محمد Ahmed=أحمد Ali=علي Hassan=حسن Hussein=حسين Omar=عمر Khalid=خالد "
        "Ibrahim=إبراهيم Mahmoud=محمود Mustafa=مصطفى Youssef=يوسف Said=سعيد Salman=سلمان "
        "Faisal=فيصل Tariq=طارق Walid=وليد Karim=كريم Samir=سمير Nasser=ناصر Jamal=جمال "
        "Adel=عادل Hamza=حمزة Bilal=بلال Osama=أسامة Yasser=ياسر Saleh=صالح Salah=صلاح "
        "Anwar=أنور Bashar=بشار Rashid=رشيد Majid=ماجد Fahd=فهد Sultan=سلطان Nabil=نبيل "
        "Hisham=هشام Ismail=إسماعيل Mansour=منصور Abbas=عباس Arafat=عرفات Mubarak=مبارك "
        "Martin=مارتن Clinton=كلينتون "
    ),
    "zh": (
        "John=约翰 David=大卫 Michael=迈克尔 James=詹姆斯 Robert=罗伯特 William=威廉 "
        "Richard=理查德 Thomas=托马斯 Charles=查尔斯 George=乔治 Paul=保罗 Peter=彼得 Mark=马克 "
        "Daniel=丹尼尔 Joseph=约瑟夫 Edward=爱德华 Henry=亨利 Andrew=安德鲁 Steven=史蒂文 "
        "Kevin=凯文 Brian=布莱恩 Jack=杰克 Tom=汤姆 Harry=哈里 Donald=唐纳德 Martin=马丁 "
        "Anthony=安东尼 Matthew=马修 Christopher=克里斯托弗 Alexander=亚历山大 Frank=弗兰克 "
        "Eric=埃里克 Adam=亚当 Simon=西蒙 Tony=托尼 Bill=比尔 Jim=吉姆 Philip=菲利普 Louis=路易 "
        "Albert=阿尔伯特 Mary=玛丽 Maria=玛丽亚 Anna=安娜 Elizabeth=伊丽莎白 Jennifer=詹妮弗 "
        "Linda=琳达 Susan=苏珊 Emma=艾玛 Laura=劳拉 Julia=朱莉娅 Margaret=玛格丽特 "
        "Catherine=凯瑟琳 Victoria=维多利亚 Alice=爱丽丝 Helen=海伦 Lucy=露西 Diana=戴安娜 "
        "Nancy=南希 Smith=史密斯 Johnson=约翰逊 Clinton=克林顿 "
    ),
}


def toy_pairs(count, seed=0):
    """Latin to Cyrillic by fixed rules, with digraphs, and a c that depends on the next letter."""
    chooser, pairs = random.Random(seed), {}
    while len(pairs) < count:
        latin = cyrillic = ""
        for _ in range(chooser.randint(2, 4)):
            onset, vowel = chooser.choice([*_ONSETS, "c"]), chooser.choice(list(_VOWELS))
            latin += onset + vowel
            cyrillic += _ONSETS.get(onset, "ц" if vowel in "ei" else "к") + _VOWELS[vowel]
        pairs[latin.title()] = cyrillic.title()
    return list(pairs.items())


def real_pairs(language):
    """A few (Latin, other) pairs, for what made-up ones cannot show. They are model-labelled."""
    return [tuple(pair.split("=")) for pair in _REAL[language].split()]


def write_pairs(path, pairs):
    path.write_text("".join(f"{source}\t{target}\n" for source, target in pairs), encoding="utf-8")
    return path


def run(*arguments, given="", status=0):
    """Run the command as a user would; give its standard output and standard error."""
    data = given if isinstance(given, bytes) else given.encode()
    done = subprocess.run([*ONOMA, *map(os.fspath, arguments)], input=data, capture_output=True)
    out, err = done.stdout.decode(errors="surrogateescape"), done.stderr.decode()
    assert "Traceback" not in err
    assert done.returncode == status, err
    return out, err
