"""Print a few names in the script that a model reads, for `make decode`."""

import sys

from onoma import OnomaError
from onoma.stores.model_file import ModelFile
from onoma.toolkit_wrappers.city_names import cities
from onoma.writing.registry import main_script, script_named

_MIXED = ["نجيب محفوظ", "Пётр Чайковский", "김대중", "乔治·华盛顿", "ジョン・レノン", "Αθήνα"]
_SAMPLES = {
    "Arabic": ["محمد صلاح", "نجيب محفوظ", "هيلاري كلينتون", "مانشستر", "تشاندريكا"],
    "Han": ["克林顿", "乔治·华盛顿", "曼彻斯特", "朱镕基"],
    "Latin": ["Marie Curie", "Bill Clinton", "Manchester", "Chandrika"],
}


def main() -> None:
    """The model is the only argument. With none, the names are in several scripts."""
    if not sys.argv[1:]:
        sys.stdout.buffer.write("".join(f"{name}\n" for name in _MIXED).encode())
        return
    try:
        script = script_named(ModelFile.open(sys.argv[1]).manifest.source_script)
    except OnomaError:
        return  # the decoder, next in the pipe, says what is wrong
    names = _SAMPLES.get(script.name)
    if not names:
        largest = sorted(cities(), key=lambda city: -city.population)[:300]
        own = (
            [name for name in city.other_names if main_script([name]) is script] for city in largest
        )
        names = [found[0] for found in own if found][:5]
    sys.stdout.buffer.write("".join(f"{name}\n" for name in names).encode())


if __name__ == "__main__":
    main()
