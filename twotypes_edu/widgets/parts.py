"""The parts of a panel: its controls and its tools. Each holds a value, which a host shows."""

from collections.abc import Callable, Mapping
from typing import Any

from traitlets import Any as AnyTrait
from traitlets import Bool, Dict, HasTraits, Int, Unicode, validate

from ..model.display import counted
from ..model.parameters import InvalidValue


class Part(HasTraits):
    """A `value` under a `description`. A `hint` says more about it."""

    value = AnyTrait()
    description, hint = Unicode(), Unicode()
    decisions = Int()  # rises whenever the panel settles the value, even if that is unchanged

    def decide(self, value: Any) -> None:
        """Set the value. A reader's earlier move that is still on its way no longer counts."""
        self.value = value
        self.decisions += 1

    def on_change(self, callback: Callable[[Any], object]) -> None:
        """Call back with each new value."""
        self.observe(lambda change: callback(change.new), "value")


class Choice(Part):
    """A list to choose from. `options` has each label's value."""

    options = Dict()

    def __init__(self, options: Mapping[str, Any], value: Any, **words: str):
        super().__init__(options=dict(options), **words)
        self.value = value

    @validate("value")
    def _an_option(self, proposal: Any) -> Any:
        if proposal.value not in self.options.values():
            listed = ", ".join(map(repr, self.options.values()))
            name = self.description or "The choice"
            raise InvalidValue(f"{name} must be one of {listed}, not {proposal.value!r}.")
        return proposal.value

    @property
    def index(self) -> int:
        return list(self.options.values()).index(self.value)

    @property
    def text(self) -> str:
        return str(list(self.options)[self.index])

    def choose(self, index: int) -> None:
        self.value = list(self.options.values())[index]

    def offer(self, options: Mapping[str, Any]) -> None:
        """Change the options. The choice stays if it is among them, and is otherwise the first."""
        with self.hold_trait_notifications():
            self.options = dict(options)
            if self.value not in options.values():
                self.choose(0)


class TextBox(Part):
    """Several lines of the reader's own. Starting again leaves them there."""

    value = Unicode()

    @property
    def text(self) -> str:
        return counted(len(self.value.splitlines()), "line")


class Words(Part):
    """One line of the reader's own, which counts once they press Enter or leave it."""

    value = Unicode()


class Switch(Part):
    """A button that stays down."""

    value = Bool(False)


class Button(Part):
    """A button that calls `press`."""

    def __init__(self, press: Callable[[], object], **words: str):
        super().__init__(**words)
        self.press = press


class Upload(Part):
    """A button that asks for a file, and gives its bytes to `receive`. No host keeps them."""

    def __init__(self, receive: Callable[[bytes], object], **words: str):
        super().__init__(**words)
        self.receive = receive


class Note(Part):
    """HTML that the panel writes. `look` is its class in the style sheet."""

    value, look = Unicode(), Unicode()
