"""The short legal forms of many countries in Latin letters, from cleanco."""


def short_forms() -> list[str]:
    """As it lists them, in lower case."""
    from cleanco.termdata import terms_by_country

    return sorted({term for terms in terms_by_country.values() for term in terms})
