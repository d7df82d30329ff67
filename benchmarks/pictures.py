"""Takes the README's pictures from the running app: `make pictures`."""

import io
import math
from typing import Literal

from PIL import Image
from playwright.sync_api import FloatRect, Page

from tests.support.harness import LAPTOP, PLAYER, ROOT, centre_of, chromium, open_player, serving

PICTURES: dict[str, tuple[str, Literal["light", "dark"]]] = {
    "program": ("?example=polygon&step=71&show=prices", "light"),
    "geometry": ("geometry?view=neighbourhood&example=opening&theta=0.15&step=7", "light"),
    "proof": ("proof?view=5.2&example=opening&step=11", "dark"),
    "experiments": ("experiments?view=theta&example=opening", "light"),
    "lessons": ("lessons?lesson=weighted-paths&step=8", "light"),
}
FOLDER = ROOT / "assets" / "pictures"
FRAMES = 36


def drag(page: Page, url: str) -> None:
    """One loop of x⁰, with the button held down throughout."""
    player = open_player(page, url + "/?example=opening&step=12")
    x, y = centre_of(page.locator("[data-handle=x0]"))
    page.mouse.move(x, y)
    page.mouse.down()
    frames, box = [], player.bounding_box()
    assert box
    view = FloatRect(x=box["x"] - 12, y=box["y"] - 6, width=box["width"] + 24, height=box["height"] + 12)
    for i in range(1, FRAMES + 1):
        turn, before = 2 * math.pi * i / FRAMES, player.get_attribute("data-board")
        page.mouse.move(x + 55 * (math.cos(turn) - 1), y + 120 * math.sin(turn))
        page.wait_for_selector(f'{PLAYER}:not([data-board="{before}"])')
        frames.append(Image.open(io.BytesIO(page.screenshot(clip=view))).convert("RGB"))
    palette = frames[0].quantize(96, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(FOLDER / "drag.gif", save_all=True, append_images=rest, duration=110, loop=0)


def main() -> None:
    with serving() as server, chromium() as browser:
        drag(browser.new_page(viewport=LAPTOP), server.url)
        for name, (link, scheme) in PICTURES.items():
            page = browser.new_page(viewport=LAPTOP, color_scheme=scheme)
            open_player(page, f"{server.url}/{link}")
            page.wait_for_timeout(1500)  # for Streamlit's own widgets, which load on demand
            page.screenshot(path=FOLDER / f"{name}.png")
            page.close()


if __name__ == "__main__":
    main()
