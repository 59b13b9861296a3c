"""The vocabulary of headers, for files and DataFrames alike: which names suggest which kind of column."""

import re
from collections.abc import Sequence
from enum import IntEnum
from typing import Literal, TypeAlias

# Columns beyond these are picked only by --columns.
_MOST_NAMES = 1000
# Only this many characters of a name are looked at.
_LONGEST_NAME = 100
_NOUN = r"(?:node|vertex|id|name|label|nid|nodeid)?"
_SOURCE = re.compile(
    rf"{_NOUN}(?:source|src|from|tail|start|origin|parent){_NOUN}|(?:node|vertex|id)[1a](?:id)?"
)
_TARGET = re.compile(
    rf"{_NOUN}(?:target|tgt|dst|dest|destination|to|head|end|child){_NOUN}|(?:node|vertex|id)[2b](?:id)?"
)
_LONG_ROLE = re.compile("source|src|from|origin")
_WORD = re.compile(r"[A-Z]?[a-z]++|[A-Z]++|[0-9]++|[^\W\d_]++")
# Two names make a pair if they differ in just one word, in one of these ways.
ROLES = (
    ("source", "target"),
    ("source", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("from", "to"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("parent", "child"),
    ("caller", "callee"),
    ("von", "nach"),
    ("f", "t"),
    ("u", "v"),
    ("uid", "vid"),
    ("i", "j"),
)
_ORDINALS = (("start", "end"), ("1", "2"), ("0", "1"), ("a", "b"))
_WEIGHT = re.compile(r"(?:edge)?weights?|wt?|freq(?:uency)?|count|value|n|strength")
_INDEX = re.compile(r"(?:edge|row|link|arc|record)?(?:id|index|idx|no|nr|num|number|key)|row|unnamed0|")
_PROPERTY = re.compile(
    r"(?:in|out)?degree|label|name|community|cluster|class|type|kind|age|size|x|lat|lon|latitude|longitude"
)
# A column with one of these words in its name holds a vertex that is related to the row's own.
_RELATIVES = re.compile(
    r"(?:parent|father|mother|vater|mutter|sire|dam|manager|mgr|boss|supervisor|report|neighbou?r|friend|"
    r"predecessor|successor)s?"
)
# Words that often title a column, and seldom name a vertex.
_ORDINARY = re.compile(
    r"(?:subject|predicate|object|relation|relationship|interaction|first|second|left|right|code|title|node|"
    r"vertex|edge|entity|item|person|user|employee|member|author|actor|customer|supplier|country|city|station|"
    r"stop|airport|gene|protein|package|module|task|animal|child|border|depend|dependency|dependencie|require|"
    r"importer|imported|exporter|follower|followee|sender|receiver|recipient|citing|cited|winner|loser|"
    r"predator|prey|ego|alter|date|time|year|length|distance|score|category|description|weight)s?"
)
_TOTAL = re.compile(r"(?:grand|sub)?totals?|sum(?:me)?|gesamt(?:ergebnis)?")
_UNDIRECTED = frozenset(("undirected", "mutual"))
_NO = frozenset(("false", "no", "0", "0.0"))
_UNDIRECTED_BY_NAME = {
    "type": _UNDIRECTED,  # Gephi
    "edgetype": _UNDIRECTED,
    "direction": _UNDIRECTED | {"both"},
    "directed": _UNDIRECTED | _NO,  # Cytoscape
    "isdirected": _NO,
}


OrderRole: TypeAlias = Literal["customer", "order", "pattern", "quantity"]
"""What a column of order lines holds."""
_KEY = r"(?:s|id|no|nr|num|number|nummer|code|name|ref)?"
_ORDER_ROLES: dict[OrderRole, re.Pattern[str]] = {
    "customer": re.compile(rf"(?:customer|cust|client|cliente|buyer|kunden?|klant|klient){_KEY}"),
    "order": re.compile(rf"(?:order|salesorder|job|auftrag|auftrags|commande|pedido|ordine){_KEY}"),
    "pattern": re.compile(
        r"(?:pattern|product|part|item|article|sku|artikel|produkt|teile?|muster|produit|producto|produto|"
        rf"art[ií]culo|articolo|prodotto){_KEY}"
    ),
    "quantity": re.compile(
        r"(?:order|ordered|bestell)?(?:quantity|quantities|qty|pieces|pcs|units|menge|anzahl|stück|stückzahl|"
        r"quantit[éeàa]|qté|cantidad|quantidade|aantal|antal)(?:ordered)?"
    ),
}
_REMARK = re.compile(r"(?:remark|comment|note)s?|bemerkung(?:en)?|kommentar")
# Some of these are also names, so they only support what the sums of a table show.
_HINT_OF_TOTAL = re.compile(
    r"(?:grand|sub)?total[se]?|totaa?l|totalt|eindtotaal|sum|summ[ae]|somme|suma|soma|all|"
    r"(?:gesamt|teil|zwischen)(?:ergebnis|summe)|gesamt|ergebnis|razem|celkem|итого?|всего|合计|总计|合計|総計"
)


class Naming(IntEnum):
    """How surely two column names mean the ends of an edge. A smaller value is surer."""

    SOURCE_AND_TARGET = 0
    PLAIN = 1
    """from and to, node1 and node2."""
    COMPOUND = 2
    """from_stop and to_stop."""
    LOOSE = 3
    """start and end, or person1 and person2: such pairs are often times, scores or kinds."""
    NONE = 4


def _normalized(name: str) -> str:
    return re.sub(r"[\W_]", "", name[:_LONGEST_NAME]).lower()


def plainly_named(names: Sequence[str]) -> bool:
    """Whether a row has names that are enough to make it a header."""
    normalized = list(map(_normalized, names[:_MOST_NAMES]))
    if any(map(_SOURCE.fullmatch, normalized)) and any(map(_TARGET.fullmatch, normalized)):
        return True
    pairs = named_pairs(names).items()
    return any(naming is Naming.COMPOUND and _LONG_ROLE.search(normalized[u]) for (u, _), naming in pairs)


def names_two_ends(names: Sequence[str]) -> bool:
    """Whether two of the names are words for the two ends and nothing more, such as from and to."""
    return any(naming <= Naming.PLAIN for naming in named_pairs(names).values())


def named_pairs(names: Sequence[str]) -> dict[tuple[int, int], Naming]:
    """Find the pairs of columns, source first, whose names suggest the ends of an edge."""
    names = names[:_MOST_NAMES]
    normalized = list(map(_normalized, names))
    pairs = _pairs_differing_in_one_word(names)
    sources = [i for i, name in enumerate(normalized) if _SOURCE.fullmatch(name)]
    targets = [i for i, name in enumerate(normalized) if _TARGET.fullmatch(name)]
    for source, target in pairs:
        if source in sources and target in targets:
            pairs[source, target] = Naming.PLAIN
    # Names that do not match each other, such as source and to, are paired in the order of the columns.
    for source, target in zip(sources, targets, strict=False):
        if not any(source in pair or target in pair for pair in pairs):
            pairs[source, target] = Naming.PLAIN
    for source, target in pairs:
        if normalized[source] in ("source", "src"):
            pairs[source, target] = Naming.SOURCE_AND_TARGET
        elif (normalized[source], normalized[target]) == ("start", "end"):
            pairs[source, target] = Naming.LOOSE
    return pairs


def _pairs_differing_in_one_word(names: Sequence[str]) -> dict[tuple[int, int], Naming]:
    """Find pairs such as from_stop and to_stop, or person1 and person2."""
    # In reverse, so that the first of two equal names wins.
    place_of = {_words(name): place for place, name in reversed(list(enumerate(names)))}

    def place_with(words: tuple[str, ...], i: int, replacement: str) -> int | None:
        return place_of.get((*words[:i], replacement, *words[i + 1 :]))

    pairs: dict[tuple[int, int], Naming] = {}
    for words, source in place_of.items():
        for i, word in enumerate(words):
            for first, second in (*ROLES, *_ORDINALS):
                target = place_with(words, i, second) if word == first else None
                if target is None:
                    continue
                if (first, second) in ROLES:
                    pairs[source, target] = Naming.PLAIN if len(words) == 1 else Naming.COMPOUND
                # With a third in the series, as in V1, V2 and V3, the names merely number the columns.
                elif len(words) > 1 and all(place_with(words, i, third) is None for third in ("3", "c")):
                    pairs[source, target] = Naming.LOOSE
    return pairs


def _words(name: str) -> tuple[str, ...]:
    """Split a name at punctuation, capitals and digits: "fromNode_1" gives from, node and 1."""
    return tuple(word.lower() for word in _WORD.findall(name[:_LONGEST_NAME]))


def names_a_weight(name: str) -> bool:
    return _WEIGHT.fullmatch(_normalized(name)) is not None


def names_a_property(name: str) -> bool:
    return _PROPERTY.fullmatch(_normalized(name)) is not None


def names_an_index(name: str) -> bool:
    return _INDEX.fullmatch(_normalized(name)) is not None


def names_a_total(name: str) -> bool:
    return _TOTAL.fullmatch(_normalized(name)) is not None


def names_a_relative(name: str) -> bool:
    return any(map(_RELATIVES.fullmatch, _words(name)))


def is_ordinary_title(name: str) -> bool:
    """Whether a name has a word that headers often use."""
    patterns = (_ORDINARY, _RELATIVES, _PROPERTY, _INDEX)
    return any(pattern.fullmatch(word) for word in _words(name) if len(word) > 1 for pattern in patterns)


def words_for_undirected(name: str) -> frozenset[str]:
    """Return the cells, in lower case, with which a column of this name marks its row as undirected."""
    return _UNDIRECTED_BY_NAME.get(_normalized(name), frozenset())


def order_role(name: str) -> OrderRole | None:
    normalized = _normalized(name)
    return next((role for role, pattern in _ORDER_ROLES.items() if pattern.fullmatch(normalized)), None)


def names_a_remark(name: str) -> bool:
    return _REMARK.fullmatch(_normalized(name)) is not None


def mentions_a_total(name: str) -> bool:
    """Whether the name has a word for a total, as "North Total" and "Total Oil" both do."""
    return any(map(_HINT_OF_TOTAL.fullmatch, re.findall(r"\w++", name[:_LONGEST_NAME].lower())))
