"""Takes the README's pictures from the running app: `make pictures`."""

from typing import Literal

from benchmarks.harness import LAPTOP, ROOT, chromium, open_player, serving

PICTURES: dict[str, tuple[str, Literal["light", "dark"]]] = {
    "step": ("?example=opening&step=16", "light"),
    "geometry": ("geometry?view=neighbourhood&example=opening&theta=0.15&step=7", "light"),
    "proof": ("proof?view=5.2&example=opening&step=11", "dark"),
    "experiments": ("experiments?view=theta&example=opening", "light"),
    "lessons": ("lessons?lesson=weighted-paths&step=8", "light"),
}


def main() -> None:
    with serving() as server, chromium() as browser:
        for name, (link, scheme) in PICTURES.items():
            page = browser.new_page(viewport=LAPTOP, color_scheme=scheme)
            open_player(page, f"{server.url}/{link}")
            page.wait_for_timeout(1500)  # for Streamlit's own widgets, which load on demand
            page.screenshot(path=ROOT / "assets" / "pictures" / f"{name}.png")
            page.close()


if __name__ == "__main__":
    main()
