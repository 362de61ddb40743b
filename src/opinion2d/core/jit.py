"""Every numba option, and a compile cache that is safe to share between jobs.

numba is imported only when a kernel is first called, since the Snakefile must not wait for it.
"""

import hashlib
import os
from collections.abc import Callable
from functools import cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

from filelock import FileLock
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])


def _numba() -> Any:
    import numba

    return numba


def _njit(function: Callable[..., Any], **options: bool) -> Any:
    return _numba().njit(function, error_model="numpy", nogil=True, **options)


def _cache_key() -> str:
    """Digest of all that compiled code depends on. numba itself watches only the kernel's file."""
    from llvmlite.binding import get_host_cpu_features

    config = _numba().config
    target = config.CPU_NAME, config.CPU_FEATURES, get_host_cpu_features(), _numba().__version__
    digest = hashlib.sha256(repr(target).encode())
    for package in ("core", "engines"):
        for source in sorted((Path(__file__).parents[1] / package).rglob("*.py")):
            digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


@cache
def _cache_folder() -> Path | None:
    """None if it cannot be written, or its files cannot be locked."""
    folder = Path(_numba().config.CACHE_DIR or user_cache_path()) / "opinion2d" / _cache_key()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / "lock"):
            return folder if os.access(folder, os.W_OK) else None
    except (OSError, NotImplementedError):
        return None


@cache
def _compiled(function: Callable[..., Any]) -> Any:
    folder, config = _cache_folder(), _numba().config
    if folder is None:
        return _njit(function)

    with (lock := FileLock(folder / "lock")):
        users_folder, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            dispatcher = _njit(function, cache=True)
        finally:
            config.CACHE_DIR = users_folder
    compile_signature, save = dispatcher.compile, dispatcher._cache.save_overload

    # Of the jobs that need one signature, the first compiles it and the others wait.
    def compile_once(signature: Any) -> Any:
        name = hashlib.sha256(f"{function.__qualname__}{signature}".encode()).hexdigest()[:16]
        with FileLock(folder / f"{name}.lock"):
            return compile_signature(signature)

    # Two jobs that save different signatures at once would corrupt numba's index.
    def save_in_turn(signature: Any, compiled: Any) -> None:
        with lock:
            save(signature, compiled)

    dispatcher.compile, dispatcher._cache.save_overload = compile_once, save_in_turn
    return dispatcher


def kernel(function: Function) -> Function:
    """Compile a function that only Python calls, and keep the machine code on disk."""
    return cast(Function, wraps(function)(lambda *arguments: _compiled(function)(*arguments)))


def helper(function: Function) -> Function:
    """Compile a function that kernels call. It counts no references, and may not allocate."""
    return cast(Function, _njit(function, _nrt=False))


def inlined(function: Function) -> Function:
    """Compile a helper into the kernels that call it. It may not allocate arrays."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, _njit(function, forceinline=True, **options))
