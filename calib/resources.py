"""Where the Snakefile, examples and templates are: in the wheel, or in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
INSTALLED = (PACKAGE / "bundled").is_dir()
ROOT = PACKAGE / "bundled" if INSTALLED else PACKAGE.parent
SNAKEFILE = ROOT / "Snakefile"
EXAMPLES = ROOT / "config"
TEMPLATES = ROOT / "reports"
PROFILES = ROOT / "profiles"
DEFAULT_STUDY = EXAMPLES / "config.yaml"
