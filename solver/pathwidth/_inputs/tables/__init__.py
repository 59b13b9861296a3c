"""Tables: weigh the separator, the header, the shape and the columns, and read only if one reading stands."""
