"""Executing one notebook with papermill, in a kernel that never outlives the run."""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Mapping
from concurrent.futures import Future
from pathlib import Path
from typing import Any

# The working directory comes last on the path: a notebook finds its user's modules there, as in
# Jupyter, but a stray numpy.py hides nothing.
_LAUNCH = (
    "import sys; sys.path.append(''); "
    "from ipykernel.kernelapp import launch_new_instance; launch_new_instance()"
)


def execute(
    source: Path,
    target: Path,
    parameters: Mapping[str, Any],
    environment: Mapping[str, str],
    on_poll: Callable[[int, int], None],
) -> Generator[None, None, str | None]:
    """Write the executed notebook to `target`, and return the error that stopped it, if any.

    Until then, each step calls `on_poll(cells done, cells)`. Closing this ends the kernel.
    """
    import nbformat
    import papermill
    from nbclient.exceptions import DeadKernelError

    cells = sum(cell.cell_type == "code" for cell in nbformat.read(source, as_version=4).cells)
    cells += bool(parameters)
    done: list[object] = []
    outcome: Future[str | None] = Future()
    target.parent.mkdir(parents=True, exist_ok=True)

    def run() -> None:
        try:
            executed = papermill.execute_notebook(
                _literal(source),
                _literal(target),
                dict(parameters),
                kernel_name="python3",
                progress_bar=False,
                request_save_on_cell_execute=False,
                km=manager,
                on_cell_executed=lambda cell, **_: done.append(cell),
            )
            outcome.set_result(_early_exit(executed))
        except papermill.PapermillExecutionError as error:
            outcome.set_result(f"cell {error.exec_count}: {error.ename}: {error.evalue}")
        except DeadKernelError:
            outcome.set_result(f"cell {len(done) + 1}: the kernel died, perhaps for lack of memory")
        except Exception as error:
            outcome.set_result(f"cell {len(done) + 1}: {type(error).__name__}: {error}")
        finally:
            for client in manager.clients:
                client.stop_channels()

    # papermill's own inspection misses some parameters and warns; they were checked already.
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    manager = _kernel_manager()
    try:
        manager.start_kernel(
            env=_kernel_environment(environment),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        # Off the main thread, papermill leaves Ctrl-C to us; there it would swallow it.
        threading.Thread(target=run, daemon=True).start()
        while not outcome.done():
            on_poll(len(done), cells)
            yield
        return outcome.result()
    finally:
        if manager.has_kernel:
            manager.shutdown_kernel(now=True)


def _literal(path: Path) -> str:
    """papermill fills in braces in a path."""
    return str(path).replace("{", "{{").replace("}", "}}")


def _early_exit(executed: Any) -> str | None:
    """papermill takes `sys.exit()` for success, though the cells after it never ran."""
    for cell in executed.cells:
        for output in cell.get("outputs", ()):
            if output.get("ename") == "SystemExit":
                return f"cell {cell.execution_count}: SystemExit before the end of the notebook"
    return None


def _kernel_manager() -> Any:
    """A kernel of this very Python, whatever "python3" means in the user's Jupyter set-up."""
    from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
    from jupyter_client.manager import KernelManager

    class ThisPython(KernelSpecManager):
        def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
            command = [sys.executable, "-P", "-c", _LAUNCH, "-f", "{connection_file}"]
            return KernelSpec(argv=[*command, "--HistoryManager.enabled=False"], language="python")

    class Manager(KernelManager):
        """Remembers its clients, which papermill leaves open when it did not start the kernel."""

        clients: tuple[Any, ...] = ()

        def client(self, **options: Any) -> Any:
            self.clients += (super().client(**options),)
            return self.clients[-1]

    return Manager(
        kernel_spec_manager=ThisPython(),
        client_class="jupyter_client.asynchronous.AsyncKernelClient",
    )


def _kernel_environment(added: Mapping[str, str]) -> dict[str, str]:
    # With a backend of the caller's choosing, figures would not reach the notebook.
    inherited = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    return inherited | dict(added)
