"""Choose a window of a layout to improve.

A layout's profile is the size of the border after each vertex. A peak is a position at which the profile is
highest, and a valley one at which it is low. A window is a stretch of the layout. With the borders at its two
ends held fixed, it is a small layout problem of its own.
"""

from random import Random

from pathwidth._kernel import Profile, Window
from pathwidth._methods.tactic import kernel_seed

# At least this fraction of a window lies on each side of its peak.
_LEAST_MARGIN = 0.2
# To reach a valley, an end may move nearer to the peak or further from it by this factor.
_END_TOLERANCE = 1.5


def window_at_peak(profile: Profile, size: int, random: Random) -> Window:
    """Return a window of about this size. It ends in valleys, since narrow ends leave the most freedom."""
    begin = 0
    end = profile.order
    if size < profile.order:
        peak = profile.peak(kernel_seed(random))
        before = int(size * random.uniform(_LEAST_MARGIN, 1 - _LEAST_MARGIN))
        after = size - before
        if peak > before:
            earliest = max(peak - int(before * _END_TOLERANCE), 0)
            latest = peak - int(before / _END_TOLERANCE)
            begin = 1 + profile.valley(earliest, latest)
        if peak + after < end:
            earliest = peak + int(after / _END_TOLERANCE)
            latest = min(peak + int(after * _END_TOLERANCE), end)
            end = 1 + profile.valley(earliest, latest)
    return profile.window(begin, end)
