"""The jobs that make a long shard, one after another, and the cores that each can keep busy.

While many runs are left they fill many words, and so many cores. The last ones share one word.
Stages decide only who does the work: the result is the same without them.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from opinion2d.shards.ensembles import Shard
from opinion2d.shards.estimates import Course
from opinion2d.shards.sharding import expected_seconds

_MOST_THREADS = 16  # which the nodes of most clusters have
_BUSY_SHARE = 0.6  # of a job's cores, at least
_SHORTEST_STAGE, _SHORTEST_WAIT = 20, 15  # seconds of work, and of wall time
_WORTH_THREADS = 2 * _SHORTEST_STAGE  # shorter shards fill the gaps beside the tails of others
_LONGEST_WAY = 10**6  # seconds
_MARGIN = 1.5  # by which a shard may outlast its estimate


class Stage(NamedTuple):
    until: int  # so many runs are left
    threads: int
    course: Course

    def wall_seconds(self, threads: int) -> float:
        return _wall(self.course, threads)


@lru_cache(1024)
def _course(shard: Shard) -> Course:
    course, seconds = shard.experiment.course(shard), expected_seconds(shard)
    if course is None:
        return Course(np.array([shard.runs]), np.array([seconds]), np.array([1]))
    return course._replace(seconds=course.seconds * seconds / course.total)


def _wall(course: Course, threads: int) -> float:
    return float((course.seconds / course.pieces * np.ceil(course.pieces / threads)).sum())


def _threads(course: Course) -> int:
    work = course.total
    walls = {threads: _wall(course, threads) for threads in range(2, _MOST_THREADS + 1)}
    return max(
        (n for n, wall in walls.items() if _SHORTEST_WAIT <= wall <= work / n / _BUSY_SHARE),
        default=1,
    )


def stages(shard: Shard) -> list[Stage]:
    return _stages(replace(shard, seed=0, index=0))


@lru_cache(1024)
def _stages(shard: Shard) -> list[Stage]:
    """A new one begins where one piece of work becomes several, or several become one."""
    course, cuts = _course(shard), [0]
    if course.total < _WORTH_THREADS:
        return [Stage(0, 1, course)]
    for _, group in groupby(range(len(course.left)), lambda n: course.pieces[n] > 1):
        first, *_ = members = list(group)
        before, own = course.seconds[cuts[-1] : first], course.seconds[members]
        if min(before.sum(), own.sum()) >= _SHORTEST_STAGE:
            cuts.append(first)
    parts = map(Course, *(np.split(values, cuts[1:]) for values in course))
    ends = [*course.left[cuts[1:]].tolist(), 0]
    return [Stage(until, _threads(part), part) for until, part in zip(ends, parts, strict=True)]


def seconds_per_core(shards: Iterable[Shard], cores: int) -> float:
    return sum(map(expected_seconds, shards)) / cores


def stages_within(shard: Shard, seconds: float) -> list[Stage]:
    """With the fewest threads that end it in time, since they wait for each other at every leg."""
    for most in range(1, _MOST_THREADS):
        fewer = [stage._replace(threads=min(stage.threads, most)) for stage in stages(shard)]
        if _MARGIN * _wall_of(fewer) <= seconds:
            return fewer
    return stages(shard)


def _wall_of(some: list[Stage]) -> float:
    return sum(stage.wall_seconds(stage.threads) for stage in some)


def priority(to_come: list[Stage]) -> int:
    """Of the first of these. Jobs of several threads go first, or others would leave them no room.

    Then come those whose shard has the longest way to go.
    """
    return 1 + min(int(_wall_of(to_come)), _LONGEST_WAY) + _LONGEST_WAY * (to_come[0].threads > 1)


def wall_seconds(shard: Shard, cores: int, done: float = 0) -> float:
    """What it still needs with these cores to itself, after the share `done` of its work."""
    course = _course(replace(shard, seed=0, index=0))
    to_do = course.seconds.cumsum() - done * course.total
    return _wall(course._replace(seconds=to_do.clip(0, course.seconds)), cores)
