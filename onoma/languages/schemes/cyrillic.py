"""What the languages of the Cyrillic script share."""

from onoma.languages.schemes.scheme import Rules

# ISO 9:1995, tables 1 and 2: one Latin letter for each Cyrillic one, whatever the language.
ISO_9 = Rules(
    letters="а=a б=b в=v г=g ґ=g̀ д=d ђ=đ е=e ё=ë є=ê ж=ž з=z и=i і=ì ї=ï й=j ј=ǰ к=k л=l љ=l̂ м=m "
    "н=n њ=n̂ о=o п=p р=r с=s т=t ћ=ć у=u ў=ŭ ф=f х=h ц=c ч=č џ=d̂ ш=š щ=ŝ ъ=ʺ ы=y ь=ʹ э=è ю=û я=â"
)
