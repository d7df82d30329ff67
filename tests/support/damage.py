from hypothesis import strategies as st


@st.composite
def damaged(draw, texts, fragments):
    """One of the texts, with a few characters cut out or a fragment put in."""
    text = draw(st.sampled_from(texts))
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(st.sampled_from(["", *fragments])) + text[at + draw(st.integers(0, 3)) :]
    return text
