"""The sets of skeletons as a finite automaton.

A skeleton names the vertices of the input bag by their place in it, so the same skeletons and sets
come back all along a graph. Both are interned and remember where each step leads.
"""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from pathwidth._methods.skeleton.domination import Outline, dominates, outline_of, strain_of
from pathwidth._methods.skeleton.links import Links, has_room
from pathwidth._methods.skeleton.meter import Meter
from pathwidth._methods.skeleton.skeletons import Columns, Step, refinements, simplify
from pathwidth._system.monitor import Monitor

_BYTES_PER_ENTRY = 600


@dataclass(eq=False, slots=True)
class Skeleton:
    columns: Columns
    outline: Outline
    strain: int
    rank: tuple[int, int, Columns]
    """No skeleton comes before one that dominates it, but for ties."""
    successors: dict[Step, tuple[Skeleton, ...]] = field(default_factory=dict)
    dominated_by: dict[Skeleton, bool] = field(default_factory=dict)
    room_for: dict[Links, bool] = field(default_factory=dict)


@dataclass(eq=False, slots=True)
class State:
    """The paper's set Q_j, without the skeletons that another one dominates."""

    skeletons: tuple[Skeleton, ...]
    transitions: dict[tuple[Step, Links, int], Transition] = field(default_factory=dict)


class Transition(NamedTuple):
    target: State
    parents: tuple[int, ...]
    """For each skeleton of the target, which one of the source it comes from."""
    complete: bool
    """Whether the breadth allowed every skeleton to be kept."""


class Automaton:
    def __init__(self, k: int, meter: Meter) -> None:
        self.k = k
        self.meter = meter
        self._skeletons: dict[Columns, Skeleton] = {}
        self._states: dict[tuple[Skeleton, ...], State] = {}
        self._entries = 0

    def state_of(self, columns: Columns) -> State:
        return self._state((self._intern(columns),))

    def follow(self, state: State, step: Step, links: Links, breadth: int) -> Transition:
        """Take a step, and keep the `breadth` lightest skeletons that have room for the `links` after it."""
        transition = state.transitions.get((step, links, breadth))
        if transition is None:
            if self._entries * _BYTES_PER_ENTRY > self.meter.monitor.limits.memory_bytes // 6:
                self._forget_all()
            transition = state.transitions[step, links, breadth] = self._compute(state, step, links, breadth)
        return transition

    def _compute(self, state: State, step: Step, links: Links, breadth: int) -> Transition:
        parent: dict[Skeleton, int] = {}
        for index, skeleton in enumerate(state.skeletons):
            successors = skeleton.successors.get(step)
            if successors is None:
                successors = skeleton.successors[step] = self._successors(skeleton, step)
            for successor in successors:
                parent.setdefault(successor, index)
        kept: list[Skeleton] = []
        complete = True
        for candidate in sorted(parent, key=attrgetter("rank")):
            if self._has_room(candidate, links) and not self._is_dominated(candidate, kept):
                # It can dominate only those of the same strain, which are among the last.
                tied = bisect_left(kept, candidate.rank[:1], key=attrgetter("rank"))
                kept[tied:] = [other for other in kept[tied:] if not self._is_dominated(other, [candidate])]
                if len(kept) == breadth:
                    complete = False
                    break
                kept.append(candidate)
        self._entries += 1 + len(kept) // 32
        return Transition(self._state(tuple(kept)), tuple(map(parent.__getitem__, kept)), complete)

    def _state(self, skeletons: tuple[Skeleton, ...]) -> State:
        return self._states.get(skeletons) or self._states.setdefault(skeletons, State(skeletons))

    def _successors(self, skeleton: Skeleton, step: Step) -> tuple[Skeleton, ...]:
        self.meter.spend(120)
        self._entries += 1
        result = []
        for refinement in refinements(skeleton.columns, step, self.k):
            result.append(self._intern(simplify(refinement, self.k)[0]))
        return tuple(result)

    def _has_room(self, skeleton: Skeleton, links: Links) -> bool:
        verdict = skeleton.room_for.get(links)
        if verdict is None:
            verdict = skeleton.room_for[links] = has_room(skeleton.columns, links, self.k)
        return verdict

    def _is_dominated(self, skeleton: Skeleton, others: list[Skeleton]) -> bool:
        if len(others) > 100:
            self.meter.spend(len(others) // 8)
        absent = ~skeleton.strain
        for other in others:
            if other.strain & absent:
                continue
            verdict = skeleton.dominated_by.get(other)
            if verdict is None:
                self.meter.spend(2 * len(skeleton.columns))
                verdict = skeleton.dominated_by[other] = dominates(other.outline, skeleton.outline)
            if verdict:
                return True
        return False

    def _intern(self, columns: Columns) -> Skeleton:
        skeleton = self._skeletons.get(columns)
        if skeleton is None:
            self._entries += 2
            strain = strain_of(outline := outline_of(columns, self.k))
            skeleton = Skeleton(columns, outline, strain, (strain.bit_count(), -len(columns), columns))
            self._skeletons[columns] = skeleton
        return skeleton

    def _forget_all(self) -> None:
        for skeleton in self._skeletons.values():
            skeleton.successors.clear()
            skeleton.dominated_by.clear()
        for state in self._states.values():
            state.transitions.clear()
        self._skeletons, self._states, self._entries = {}, {}, 0


class Automata:
    """One automaton for each k, shared by all passes, levels and components."""

    def __init__(self, monitor: Monitor) -> None:
        self.meter = Meter(monitor)
        self._by_width: dict[int, Automaton] = {}

    def __getitem__(self, k: int) -> Automaton:
        if k not in self._by_width:
            self._by_width[k] = Automaton(k, self.meter)
        return self._by_width[k]
