"""The error that readers raise, the limits on a file's size, and checked parsing of counts."""

# These limits keep a damaged or hostile file from exhausting the memory or the stack.
MOST_VERTICES = 50_000_000
MOST_EDGES = 200_000_000
MOST_BYTES = 1 << 30
MOST_NESTING = 100
MOST_DIGITS = 30
# A compressed file may expand by this factor, plus `FREE_BYTES`. More is taken for a decompression bomb.
MOST_COMPRESSION = 200
FREE_BYTES = 64 << 20
# XML entities can expand without bound.
NO_ENTITIES = "XML entities are refused: their limit is 0"


class Fault(Exception):
    """Something is wrong with a file, at this line if it is known. The caller adds the file's name."""

    def __init__(self, line: int | None, cause: str) -> None:
        super().__init__(cause)
        self.line = line


def quote(text: str, longest: int = 40) -> str:
    """Quote text from the file for a message, shortened if it is long."""
    return repr(text if len(text) <= longest else text[:longest] + "...")


def require_within(line: int | None, amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise Fault(line, f"past the limit of {limit:,} {what}")


def whole_number(line: int, token: str, what: str) -> int:
    """Parse ASCII digits. `int` alone would also take signs, underscores and other scripts' digits."""
    if not (token.isascii() and token.isdigit()):
        raise Fault(line, f"{what} must be a whole number, not {quote(token)}")
    require_within(line, len(token), MOST_DIGITS, "digits in a number")
    return int(token)


def vertex_count(line: int, token: str) -> int:
    count = whole_number(line, token, "the number of vertices")
    require_within(line, count, MOST_VERTICES, "vertices")
    return count


def edge_count(line: int, token: str) -> int:
    count = whole_number(line, token, "the number of edges")
    require_within(line, count, MOST_EDGES, "edges")
    return count


def numbered_vertex(line: int, token: str, order: int) -> int:
    """Convert a vertex number in 1..order to an index from 0."""
    number = whole_number(line, token, "a vertex")
    if not 1 <= number <= order:
        raise Fault(line, f"vertex {number} is not between 1 and {order}, as the header requires")
    return number - 1


def require_count(header_line: int, announced: int, found: int, what: str) -> None:
    if found != announced:
        hint = "; is the file cut off?" if found < announced else ""
        raise Fault(header_line, f"the header announces {announced} {what}, but there are {found}{hint}")
