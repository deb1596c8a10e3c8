"""The short legal forms of many countries in Latin letters, from cleanco."""


def short_forms() -> list[str]:
    """As it lists them, in lower case."""
    from cleanco.termdata import terms_by_country, terms_by_type

    lists = *terms_by_country.values(), *terms_by_type.values()
    return sorted({term for terms in lists for term in terms})
