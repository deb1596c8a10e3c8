"""Armenian."""

from onoma.languages.language import Language, Romanisation
from onoma.languages.schemes.scheme import Rules, Scheme
from onoma.writing.caucasian import ARMENIAN

# BGN/PCGN 1981 less its apostrophes, which is how Armenia's passports are written.
_PASSPORT = Rules(
    ("և|եւ", "եվ"),
    ("ու", "u"),
    ("(?:^|(?<=[աեէըիոօu]))ե", "ye"),
    ("^ո(?!վ)", "vo"),
    letters="ա=a բ=b գ=g դ=d ե=e զ=z է=e ը=y թ=t ժ=zh ի=i լ=l խ=kh ծ=ts կ=k հ=h ձ=dz ղ=gh ճ=ch մ=m "
    "յ=y ն=n շ=sh ո=o չ=ch պ=p ջ=j ռ=r ս=s վ=v տ=t ր=r ց=ts ւ=v փ=p ք=k օ=o ֆ=f",
)
_BGN = _PASSPORT.changed(letters="թ=t’ չ=ch’ ց=ts’ փ=p’ ք=k’ ռ=rr")
_ISO = Rules(
    ("և", "եւ"),
    letters="ա=a բ=b գ=g դ=d ե=e զ=z է=ē ը=ë թ=t’ ժ=ž ի=i լ=l խ=x ծ=ç կ=k հ=h ձ=j ղ=ġ ճ=č̣ մ=m յ=y "
    "ն=n շ=š ո=o չ=č պ=p ջ=ǰ ռ=ṙ ս=s վ=v տ=t ր=r ց=c’ ւ=w փ=p’ ք=k’ օ=ò ֆ=f",
)


class Armenian(Language):
    code = "hy"
    name = "Armenian"
    script = ARMENIAN
    example = "Հովհաննես Թումանյան"
    surname_ending = "յան$"
    schemes = {
        "passport": Scheme("BGN/PCGN, with no apostrophes", 1981, _PASSPORT),
        "bgn": Scheme("BGN/PCGN", 1981, _BGN),
        "iso": Scheme("ISO 9985", 1996, _ISO),
    }
    in_use = (
        Romanisation(_PASSPORT, 0.85),
        Romanisation(_PASSPORT.changed(("յան$", "ian")), 0.15),
    )


LANGUAGE = Armenian()
