"""Reports in headless Chromium. A start costs about a second, so do many things in one call."""

import html
import json
import os
import re
import subprocess

from helpers import tool

#: In a move, in place of a value: click the element.
CLICK = {"click": True}

_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    " --disable-component-update --disable-sync --disable-extensions --dump-dom"
)
_CATCH = "<script>errors = []; onerror = (message) => { errors.push(message) }</script>"
_LOOK = """(window, document) => {
  const widths = (s) => [...document.querySelectorAll(s)].filter((x) => x.checkVisibility())
    .map((x) => x.getBoundingClientRect().width);
  const all = document.documentElement;
  return {
    spill: all.scrollWidth - all.clientWidth, text: document.body.innerText,
    svg: Math.min(1e3, ...widths(".plot svg")), math: Math.min(1e3, ...widths("math")),
    errors: document.querySelectorAll("merror").length,
  };
}"""
_MOVE = """(window, document, {moves, read}) => [{}, ...moves].map((move) => {
  const start = performance.now();
  for (const [selector, value] of Object.entries(move)) {
    const control = document.querySelector(selector);
    if (!control?.checkVisibility()) throw new Error(`no visible control ${selector}`);
    if (value?.click) { control.click(); continue; }
    control.value = value;
    for (const type of ["input", "change"])
      control.dispatchEvent(new window.Event(type, {bubbles: true}));
  }
  document.body.getBoundingClientRect();
  const seen = {ms: performance.now() - start};
  for (const [name, selector] of Object.entries(read))
    seen[name] = [...document.querySelectorAll(selector)].filter((x) => x.checkVisibility())
      .map((x) => x.matches("input, select, textarea") ? x.value : x.textContent.trim());
  return seen;
})"""


def evaluate(pages, folder, function, argument=None, *, width=1000, scripts=True):
    """For each page (bytes), what the JavaScript `function(window, document, argument)` returns.

    An error in the function or in a page's own script fails the test.
    """
    sandbox = "" if scripts else 'sandbox="allow-same-origin"'
    texts = (page.decode().replace("<head>", "<head>" + _CATCH, 1) for page in pages)
    given = json.dumps(argument).replace("<", "\\u003c")
    (folder / "frame.html").write_text(
        "".join(
            f'<iframe {sandbox} style="width:{width}px" srcdoc="{html.escape(text)}"></iframe>'
            for text in texts
        )
        + "<script>onload = () => { let values, errors;"
        " const windows = [...document.querySelectorAll('iframe')].map((f) => f.contentWindow);"
        f" try {{ values = windows.map((w) => ({function})(w, w.document, {given})); errors = [] }}"
        " catch (error) { errors = [String(error)] }"
        " errors.push(...windows.flatMap((w) => w.errors ?? []));"
        " document.body.textContent = JSON.stringify({values, errors}) }</script>",
        encoding="utf-8-sig",
    )
    flags = _FLAGS.split() + ["--no-sandbox"] * (os.geteuid() == 0)
    command = [tool("chromium"), *flags, f"--user-data-dir={folder / 'profile'}"]
    command.append((folder / "frame.html").as_uri())
    dom = subprocess.run(command, capture_output=True, text=True, timeout=180).stdout
    answer = json.loads(html.unescape(re.search(r"<body>(.*)</body>", dom, re.S)[1]))
    assert not answer["errors"], answer["errors"]
    return answer["values"]


def look(pages, folder, **options):
    """For each page: its visible `text`, the pixels that `spill` sideways, and formula `errors`."""
    return evaluate(pages, folder, _LOOK, **options)


def move_controls(page, folder, moves, read, **options):
    """The page as it opens, and after each move.

    A move maps CSS selectors to a value to enter, or to CLICK. `read` maps names to selectors. Each
    reading has, by those names, the texts or values of the visible matches, and `ms`, the time that
    the move and the new layout took. The page must update as it handles the event.
    """
    return evaluate([page], folder, _MOVE, {"moves": moves, "read": read}, **options)[0]
