"""Compile with numba, and keep the machine code on disk where that is possible.

Only this file uses private parts of numba. numba is imported when it is first needed, since the
Snakefile must not wait for it.
"""

import hashlib
import pickle
import sys
import uuid
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function of `core` or `engines` that only Python calls, at its first call."""

    @wraps(function)
    def call(*arguments: Any, **named: Any) -> Any:
        return _with_cache(function)(*arguments, **named)

    return cast(Function, call)


def helper(function: Function) -> Function:
    """Compile a function that kernels call. It counts no references, so it may not allocate."""
    return cast(Function, _njit(function, _nrt=False))


def inlined(function: Function) -> Function:
    """Compile a helper into each kernel that calls it."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, _njit(function, forceinline=True, **options))


def has_avx512(context: Any) -> bool:
    """Return whether numba's `context` compiles for registers of 512 bits."""
    return "+avx512f" in context.codegen().magic_tuple()[2]


def is_disabled() -> bool:
    """Return whether NUMBA_DISABLE_JIT makes all kernels run as plain Python."""
    return bool(_numba().config.DISABLE_JIT)


def _numba() -> Any:
    import numba

    return numba


def _njit(function: Callable[..., Any], **options: bool) -> Any:
    return _numba().njit(function, error_model="numpy", nogil=True, **options)


@cache
def _cache_folder() -> Path:
    """Return a folder that is named after all that compiled code depends on.

    numba's own cache watches only the kernel's file, and so misses an edit to a helper.
    """
    from llvmlite.binding import get_host_cpu_features

    numba = _numba()
    target = numba.config.CPU_NAME, numba.config.CPU_FEATURES, get_host_cpu_features()
    digest = hashlib.sha256(repr((target, numba.__version__, sys.version, np.__version__)).encode())
    for pattern in ("jit.py", "core/**/*.py", "engines/**/*.py"):
        for source in sorted(Path(__file__).parent.glob(pattern)):
            digest.update(source.read_bytes())
    return Path(numba.config.CACHE_DIR or user_cache_path()) / "opinion2d" / digest.hexdigest()[:16]


class _Cache:
    """One kernel's machine code, with a file for each signature, in place of numba's own cache.

    That one shares an index between signatures, which jobs that run at once would corrupt. Here a
    file that cannot be read, written or locked costs only the time to compile.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._name = f"{function.__module__}.{function.__name__}"
        self.cache_path = _cache_folder()

    def _path(self, signature: Any) -> Path:
        digest = hashlib.sha256(str(signature).encode()).hexdigest()[:16]
        return self.cache_path / f"{self._name}-{digest}.nbc"

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        try:
            payload = pickle.loads(self._path(signature).read_bytes())
        except (OSError, EOFError, pickle.UnpicklingError):
            return None
        return _numba().core.compiler.CompileResult._rebuild(context, *payload)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # it holds addresses of this process
            return
        partial = self.cache_path / f".{uuid.uuid4().hex}.partial"
        with suppress(OSError):
            try:
                partial.write_bytes(_numba().core.serialize.dumps(compiled._reduce()))
                partial.replace(self._path(signature))
            finally:
                partial.unlink(missing_ok=True)

    @contextmanager
    def locked(self, signature: Any) -> Iterator[None]:
        """Let one job compile while the others wait. The lock ends with the job that holds it."""
        from filelock import FileLock

        # Where the file system has no locks, filelock's substitute would outlive a killed job.
        lock = FileLock(self._path(signature).with_suffix(".lock"), fallback_to_soft=False)
        with ExitStack() as stack:
            with suppress(OSError):
                stack.enter_context(lock)
            yield


@cache
def _with_cache(function: Callable[..., Any]) -> Any:
    if is_disabled():
        return function
    dispatcher = _njit(function)
    dispatcher._cache = on_disk = _Cache(function)
    load_or_compile = dispatcher.compile

    def compile_under_lock(signature: Any) -> Any:
        with on_disk.locked(signature):
            return load_or_compile(signature)

    dispatcher.compile = compile_under_lock
    return dispatcher
