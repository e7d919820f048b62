"""What a reader types into the book, written apart from the course's own solutions."""

from playwright.sync_api import expect

expect.set_options(timeout=60_000)

BUILD = {
    "01_customer_behaviour": (
        "gap_sales",
        """def gap_sales(m, p, x):
    total = 0
    for w, rate in m.customers:
        total += rate * min(x, max(w - p, 0) / m.sigma)
    return total""",
    ),
    "02_simple_policies": (
        "lorry_profit",
        """def lorry_profit(m, p, T):
    return ((p - m.c) * gap_sales(m, p, T) - m.A) / T""",
    ),
    "03_semi_continuous_policies": (
        "profit_function",
        """def profit(m, p, t, x):
    flow = sum(r for w, r in m.customers if w >= p)
    sold = gap_sales(m, p, x)
    stored = flow * t * t / 2 + m.beta * sold * t
    return ((p - m.c) * (flow * t + sold) - m.h_f * stored - m.A) / (t + x)""",
    ),
    "04_multi_interval_policies": (
        "any_profit",
        """def any_profit(m, p, t, gaps):
    flow = sum(r for w, r in m.customers if w >= p)
    money, late = flow * t * (p - m.c - m.h_f * t / 2) - m.A, 0
    for x in gaps:
        sold = gap_sales(m, p, x)
        money += sold * (p - m.c) - m.h_f * t * (late + m.beta * sold)
        t, late = t + x, (1 - m.beta) * sold
    return money / t""",
    ),
    "05_the_optimal_policy": (
        "my_policy",
        """def my_policy(m, lengths):
    offers = [(w - m.sigma * x, x) for x in lengths for w in (m.w1, m.w2)]
    offers.append((m.w2, (m.w1 - m.w2) / m.sigma))
    plans = [(p, t, [x] * k) for p, x in offers for t in lengths for k in (1, 2, 3) if t + x]
    best = max((any_profit(m, *plan), plan) for plan in plans if plan[0] >= 0)
    return Policy(*best[1]) if best[0] > 0 else None""",
    ),
}


def keys(code, enter, backspace):
    """The presses that give `code` in an editor that indents by itself."""
    pressed, indent = "", 0
    for line in code.split("\n"):
        wanted = (len(line) - len(line.lstrip())) // 4
        pressed += enter * bool(pressed) + backspace * (indent - wanted) + line.lstrip()
        indent = wanted + line.endswith(":")
    return pressed


def editor(place):
    place.scroll_into_view_if_needed()
    return place.locator(".cm-content")


def type_code(place, code):
    editor(place).click()
    keyboard = place.page.keyboard
    keyboard.press("Control+a")
    for at, piece in enumerate(keys(code, "\n", "\b").split("\b")):
        if at:
            keyboard.press("Backspace")
        keyboard.type(piece)


def paste_code(place, code):
    editor(place).press("Control+a")
    place.page.keyboard.insert_text(code)


def check(place, words):
    editor(place).press("Shift+Enter")
    expect(place.locator(".tt-code > [role=status]")).to_contain_text(words)
