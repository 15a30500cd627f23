"""Seeded random use, against a simple model of what the keys do."""

import random
from pathlib import Path

import pytest

START = "my adress\r\nis\there 你好 é\n\x1b[0m\rand a very long line " + "of words " * 12 + "\r\n"
SIZES = [(80, 24), (40, 12), (200, 50), (12, 5), (61, 20)]
HARMLESS = [["ctrl+n"], ["ctrl+p"], ["f1", "escape"], ["f2", "x", "escape"], ["ctrl+t"], ["ctrl+o", "escape"]]
HARMLESS += [["escape"], ["f6"], ["f9"], ["ctrl+l", "escape"]]


NEWER = ["line", "outdent", "complete", "replace", "word undone"]


class Model:
    """A list of characters and line ends, and a cursor."""

    def __init__(self):
        self.units, self.cursor = list(START.replace("\r\n", "\0")), 0

    def type(self, text):
        self.units[self.cursor : self.cursor] = text.replace("\n", "\0")
        self.cursor += len(text)

    def press(self, key):
        if key == "backspace" and self.cursor:
            self.cursor -= 1
            del self.units[self.cursor]
        elif key == "delete":
            del self.units[self.cursor : self.cursor + 1]
        elif key in ("left", "right"):
            self.cursor = min(max(self.cursor + (1 if key == "right" else -1), 0), len(self.units))

    def line_start(self):
        return next((n for n in range(self.cursor, 0, -1) if self.units[n - 1] in "\0\r\n"), 0)

    def go_to_line(self, number):
        starts = [0, *(n + 1 for n, unit in enumerate(self.units) if unit in "\0\r\n")]
        self.cursor = starts[min(number, len(starts)) - 1]

    def outdent(self):
        start = self.line_start()
        spaces = next(n for n in range(5) if n == 4 or self.units[start + n : start + n + 1] != [" "])
        spaces += 1 if spaces < 4 and self.units[start + spaces : start + spaces + 1] == ["\t"] else 0
        del self.units[start : start + spaces]
        self.cursor = max(self.cursor - spaces, start)

    def replace_all(self, old, new):
        self.units = list("".join(self.units).replace(old, new))

    @property
    def content(self):
        return "".join(self.units).replace("\0", "\r\n").encode()


@pytest.mark.parametrize("seed", range(4))
async def test_the_saved_file_is_what_the_model_predicts(editing, seed):
    chance, model = random.Random(seed), Model()
    async with editing(START) as user:
        for _ in range(90):
            action = chance.choice(
                ["type", "type", "move", "move", "paste", "undone", "resize", "harmless", *NEWER]
            )
            if action == "type":
                text = "".join(chance.choices("teh ,'[é你\n", k=chance.randint(1, 8)))
                model.type(text)
                user.burst(*("enter" if character == "\n" else character for character in text))
            elif action == "move":
                for key in [
                    chance.choice(["left", "right", "right", "backspace", "delete"])
                ] * chance.randint(1, 9):
                    model.press(key)
                    user.burst(key)
            elif action == "paste":
                model.type(text := "pasted wrods\n" * chance.choice([1, 40]))
                await user.paste(text)
            elif action == "undone":
                await user.paste("gone\n" * chance.randint(1, 60))
                user.burst("ctrl+z", "ctrl+y", "ctrl+z")
            elif action == "line":
                model.go_to_line(number := chance.randint(1, 12))
                user.burst("ctrl+l", *str(number), "enter")
            elif action == "outdent":
                model.outdent()
                user.burst("shift+tab")
            elif action == "complete":
                mark = chance.choice([" ", ",", "-x", ")"])
                model.type(f" an umbrella{mark}\n")
                user.burst("enter", "left", *" an umbre", "tab", *mark, "right")
            elif action == "replace":
                old, new = chance.sample(["wrods", "pasted", "adress"], 2)
                model.replace_all(old, new)
                model.go_to_line(1)
                user.burst("f5", *old, "tab", *new, "ctrl+r", "escape", "ctrl+home")
            elif action == "word undone":
                user.burst(*" one two", "ctrl+z", "ctrl+y")
                model.type(" one two")
            elif action == "resize":
                await user.resize(*chance.choice(SIZES))
            else:
                user.burst(*chance.choice(HARMLESS))
        await user.press("ctrl+s")
    assert Path("notes.txt").read_bytes() == model.content


ANY_KEY = [
    *"teh ,.",
    "enter",
    "tab",
    "tab",
    "backspace",
    "delete",
    "up",
    "down",
    "home",
    "end",
    "pagedown",
    "pageup",
    "shift+left",
    "shift+down",
    "ctrl+left",
    "ctrl+w",
    "ctrl+k",
    "ctrl+u",
    "ctrl+x",
    "ctrl+v",
    "ctrl+z",
    "ctrl+y",
    "alt+s",
    "ctrl+n",
    "f6",
    "f9",
    "escape",
    "shift+tab",
    "-",
    "*",
    "f8",
    "shift+f8",
]


@pytest.mark.parametrize("seed", range(4))
async def test_undoing_any_keys_gives_back_every_byte(editing, seed):
    chance = random.Random(seed)
    async with editing(START, name=["notes.txt", "notes.md"][seed % 2]) as user:
        for _ in range(12):
            await user.press(*chance.choices(ANY_KEY, k=20))
            await user.resize(*chance.choice(SIZES))
        await user.press(*["ctrl+z"] * 240)
        assert user.text == START


@pytest.mark.parametrize("seed", range(4))
async def test_review_saves_what_the_model_predicts(one_by_one, seed):
    chance, words = random.Random(seed), ["adress", "wrold", "recieve", "freind"]
    answers, position, history = {}, 0, []
    async with one_by_one("{} é\r\n{}\n".format(*words[:2]), "{}, {}".format(*words[2:])) as user:
        for step in range(40):
            key = chance.choice(["r", "r", "right", "b", "u", "ctrl+s", "resize"])
            if key == "resize":
                await user.resize(*chance.choice(SIZES))
                continue
            if key == "b" and position == 0:  # before that comes the list of sure fixes
                continue
            user.burst(key)
            if key == "r" and position < 4:
                history.append((answers.copy(), position))
                answers[position] = f"fix{step}"
                user.burst(*answers[position], "enter")
            if key in ("r", "right"):
                position = next((n for n in range(position + 1, 4) if n not in answers), 4)
            elif key == "b":
                position = max(position - 1, 0)
            elif key == "u" and history:
                answers, position = history.pop()
        await user.press("ctrl+s")
    expected = "{} é\r\n{}\n|{}, {}".format(*(answers.get(n, word) for n, word in enumerate(words)))
    assert Path("0.txt").read_bytes() + b"|" + Path("1.txt").read_bytes() == expected.encode()
