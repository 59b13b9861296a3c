"""The DP as a finite automaton that is built on demand. A state is a set of skeletons, and a letter a step.

A skeleton names the vertices of the input bag by their slots, so the same skeletons and the same sets come
back all along a graph. Each is therefore stored once, and caches where each step leads from it.
"""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from pathwidth._methods.skeleton.domination import Outline, dominates, outline_of, signature_of
from pathwidth._methods.skeleton.links import Links, has_room
from pathwidth._methods.skeleton.meter import Meter
from pathwidth._methods.skeleton.refining import Step, refinements
from pathwidth._methods.skeleton.skeletons import Columns, simplify
from pathwidth._system.monitor import Monitor

# The size of the caches is estimated in entries. Those of one automaton are cleared when they pass a sixth
# of the memory limit, since one recursion works with up to six widths.
_AUTOMATA_IN_MEMORY = 6
_BYTES_PER_ENTRY = 600
_ENTRIES_PER_SKELETON = 2
_STATE_MEMBERS_PER_ENTRY = 32

# Estimates of work for the meter.
_MICROSECONDS_FOR_SUCCESSORS = 120
_MICROSECONDS_PER_COMPARED_COLUMN = 2
_SIGNATURES_PER_MICROSECOND = 8
_MOST_UNCOUNTED_SIGNATURES = 100

_rank = attrgetter("rank")


@dataclass(eq=False, slots=True)
class Skeleton:
    """The one object for a sequence of columns, with all that has been computed about it."""

    columns: Columns
    outline: Outline
    signature: int
    rank: tuple[int, int, Columns]
    """The most promising skeletons sort first. The first item is the number of bits in the signature, so a
    skeleton comes after those that dominate it, unless they tie in that item."""
    successors: dict[Step, tuple[Skeleton, ...]] = field(default_factory=dict)
    dominated_by: dict[Skeleton, bool] = field(default_factory=dict)
    room_for: dict[Links, bool] = field(default_factory=dict)


@dataclass(eq=False, slots=True)
class State:
    """The paper's set Q_j, sorted by rank, without the skeletons that can be dropped."""

    skeletons: tuple[Skeleton, ...]
    transitions: dict[tuple[Step, Links, int], Transition] = field(default_factory=dict)


class Transition(NamedTuple):
    target: State
    parents: tuple[int, ...]
    """For each skeleton of the target, the index of a skeleton of the source that leads to it."""
    complete: bool
    """Whether no skeleton was dropped just because the beam was full."""


class Automaton:
    """The automaton for one width k."""

    def __init__(self, k: int, meter: Meter) -> None:
        self.k = k
        self.meter = meter
        self._skeletons: dict[Columns, Skeleton] = {}
        self._states: dict[tuple[Skeleton, ...], State] = {}
        self._entries = 0

    def state_of(self, columns: Columns) -> State:
        """The state that consists of this one skeleton."""
        return self._intern_state((self._intern_skeleton(columns),))

    def follow(self, state: State, step: Step, links: Links, beam: int) -> Transition:
        """Take a step. Of the skeletons that have room for the `links` after it, keep the `beam` best."""
        transition = state.transitions.get((step, links, beam))
        if transition is None:
            self._clear_caches_if_full()
            transition = self._new_transition(state, step, links, beam)
            state.transitions[step, links, beam] = transition
        return transition

    def _new_transition(self, state: State, step: Step, links: Links, beam: int) -> Transition:
        parent_of: dict[Skeleton, int] = {}
        for index, skeleton in enumerate(state.skeletons):
            successors = skeleton.successors.get(step)
            if successors is None:
                successors = skeleton.successors[step] = self._successors(skeleton, step)
            for successor in successors:
                parent_of.setdefault(successor, index)
        kept, complete = self._select(sorted(parent_of, key=_rank), links, beam)
        self._entries += 1 + len(kept) // _STATE_MEMBERS_PER_ENTRY
        parents = tuple(map(parent_of.__getitem__, kept))
        return Transition(self._intern_state(tuple(kept)), parents, complete)

    def _successors(self, skeleton: Skeleton, step: Step) -> tuple[Skeleton, ...]:
        self.meter.spend(_MICROSECONDS_FOR_SUCCESSORS)
        self._entries += 1
        successors = []
        for refinement in refinements(skeleton.columns, step, self.k):
            columns, _ = simplify(refinement, self.k)
            successors.append(self._intern_skeleton(columns))
        return tuple(successors)

    def _select(self, by_rank: list[Skeleton], links: Links, beam: int) -> tuple[list[Skeleton], bool]:
        """Return the first `beam` skeletons that have room and are undominated, and whether that is all."""
        kept: list[Skeleton] = []
        for candidate in by_rank:
            if not self._has_room(candidate, links) or self._is_dominated(candidate, kept):
                continue
            # The candidate can dominate only those that tie with it in the first item of the rank.
            tied = bisect_left(kept, candidate.rank[:1], key=_rank)
            kept[tied:] = [other for other in kept[tied:] if not self._is_dominated(other, [candidate])]
            if len(kept) == beam:
                return kept, False
            kept.append(candidate)
        return kept, True

    def _has_room(self, skeleton: Skeleton, links: Links) -> bool:
        verdict = skeleton.room_for.get(links)
        if verdict is None:
            verdict = skeleton.room_for[links] = has_room(skeleton.columns, links, self.k)
        return verdict

    def _is_dominated(self, skeleton: Skeleton, others: list[Skeleton]) -> bool:
        if len(others) > _MOST_UNCOUNTED_SIGNATURES:
            self.meter.spend(len(others) // _SIGNATURES_PER_MICROSECOND)
        missing_bits = ~skeleton.signature
        for other in others:
            if other.signature & missing_bits:
                continue
            verdict = skeleton.dominated_by.get(other)
            if verdict is None:
                self.meter.spend(_MICROSECONDS_PER_COMPARED_COLUMN * len(skeleton.columns))
                verdict = skeleton.dominated_by[other] = dominates(other.outline, skeleton.outline)
            if verdict:
                return True
        return False

    def _intern_skeleton(self, columns: Columns) -> Skeleton:
        skeleton = self._skeletons.get(columns)
        if skeleton is None:
            self._entries += _ENTRIES_PER_SKELETON
            outline = outline_of(columns, self.k)
            signature = signature_of(outline)
            rank = (signature.bit_count(), -len(columns), columns)
            skeleton = self._skeletons[columns] = Skeleton(columns, outline, signature, rank)
        return skeleton

    def _intern_state(self, skeletons: tuple[Skeleton, ...]) -> State:
        state = self._states.get(skeletons)
        if state is None:
            state = self._states[skeletons] = State(skeletons)
        return state

    def _clear_caches_if_full(self) -> None:
        most_bytes = self.meter.monitor.limits.memory_bytes // _AUTOMATA_IN_MEMORY
        if self._entries * _BYTES_PER_ENTRY <= most_bytes:
            return
        # The running DP still holds some skeletons and states, which would keep all the others alive.
        for skeleton in self._skeletons.values():
            skeleton.successors.clear()
            skeleton.dominated_by.clear()
        for state in self._states.values():
            state.transitions.clear()
        self._skeletons = {}
        self._states = {}
        self._entries = 0


class Automata:
    """One automaton for each k, shared by all the runs of the DP in a solve."""

    def __init__(self, monitor: Monitor) -> None:
        self.meter = Meter(monitor)
        self._by_width: dict[int, Automaton] = {}

    def __getitem__(self, k: int) -> Automaton:
        if k not in self._by_width:
            self._by_width[k] = Automaton(k, self.meter)
        return self._by_width[k]
