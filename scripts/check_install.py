"""Use schedlab as someone without the checkout would: python scripts/check_install.py."""

import json
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def run(*command: str | Path, cwd: Path) -> str:
    print("$", *command, flush=True)
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def check(requirement: str, folder: Path) -> None:
    venv.create(folder / "venv", with_pip=True)
    pip, schedlab = folder / "venv/bin/pip", folder / "venv/bin/schedlab"
    run(pip, "install", "-q", "-c", ROOT / "constraints.txt", requirement, cwd=folder)
    run(schedlab, "notebooks", "lab", cwd=folder)
    ours, copied = (
        {p.name for p in f.glob("*.ipynb")} for f in (ROOT / "notebooks", folder / "lab")
    )
    if copied != ours:
        sys.exit(f"The copied notebooks are {sorted(copied)}, not {sorted(ours)}.")
    for example in ("jobs.csv", "workshop_week.xlsx", "machines.csv"):
        answer = run(schedlab, "solve", f"lab/examples/{example}", "--json", cwd=folder)
        if not json.loads(answer)["is_optimal"]:
            sys.exit(f"{example} was not solved: {answer}")
    run(schedlab, "reproduce", "--quick", cwd=folder)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        run(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", ROOT, cwd=scratch)
        (wheel,) = scratch.glob("*.whl")
        check(str(wheel), scratch / "from-wheel")
        check(f"git+{ROOT.as_uri()}", scratch / "from-git")


if __name__ == "__main__":
    main()
