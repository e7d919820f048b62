"""The parts of a panel: its controls and its tools. Each holds a value, which a host shows.

A panel is a picture with controls. A host is what puts it on the screen, such as a notebook.
"""

from collections.abc import Callable, Mapping
from typing import Any

from traitlets import Any as AnyTrait
from traitlets import Bool, Dict, HasTraits, Int, Unicode, validate

from ..model.display import counted
from ..model.parameters import InvalidValue


class Part(HasTraits):
    """A control or a tool.

    Attributes:
        value: what it is set to.
        description: its label.
        hint: more words about it, for a tooltip or an empty box.
        decisions: how often `decide` was called. A host watches this number.
    """

    value = AnyTrait()
    description = Unicode()
    hint = Unicode()
    decisions = Int()

    def decide(self, value: Any) -> None:
        """Set the value, and tell the host to drop any earlier input that is still on its way."""
        self.value = value
        self.decisions += 1  # the host watches this count, since the value may not have changed

    def on_change(self, callback: Callable[[Any], object]) -> None:
        """Call back with each new value."""
        self.observe(lambda change: callback(change.new), "value")


class Choice(Part):
    """A list to choose from. `options` has each label's value."""

    options = Dict()

    def __init__(
        self, options: Mapping[str, Any], value: Any, *, description: str = "", hint: str = ""
    ):
        super().__init__(options=dict(options), description=description, hint=hint)
        self.value = value

    @validate("value")
    def _check_option(self, proposal: Any) -> Any:
        if proposal.value not in self.options.values():
            listed = ", ".join(map(repr, self.options.values()))
            name = self.description or "The choice"
            raise InvalidValue(f"{name} must be one of {listed}, not {proposal.value!r}.")
        return proposal.value

    @property
    def index(self) -> int:
        """The place of the chosen option in the list, from 0."""
        return list(self.options.values()).index(self.value)

    @property
    def text(self) -> str:
        """The label of the chosen option."""
        return str(list(self.options)[self.index])

    def choose(self, index: int) -> None:
        """Choose the option at this place in the list."""
        self.value = list(self.options.values())[index]

    def offer(self, options: Mapping[str, Any]) -> None:
        """Change the options. The choice stays if it is among them, and is otherwise the first."""
        with self.hold_trait_notifications():
            self.options = dict(options)
            if self.value not in options.values():
                self.choose(0)


class TextBox(Part):
    """A box for several lines of text. Reset does not empty it."""

    value = Unicode()

    @property
    def text(self) -> str:
        """A summary of the value, such as "3 lines"."""
        return counted(len(self.value.splitlines()), "line")


class Words(Part):
    """A box for one line of text. Its value changes when the reader presses Enter or leaves it."""

    value = Unicode()


class Switch(Part):
    """A button that stays down."""

    value = Bool(False)


class Button(Part):
    """A button that calls `press`."""

    def __init__(self, press: Callable[[], object], *, description: str = "", hint: str = ""):
        super().__init__(description=description, hint=hint)
        self.press = press


class Upload(Part):
    """A button that asks for a file, and gives its bytes to `receive`. No host keeps them."""

    def __init__(
        self, receive: Callable[[bytes], object], *, description: str = "", hint: str = ""
    ):
        super().__init__(description=description, hint=hint)
        self.receive = receive


class Note(Part):
    """HTML that the panel writes. `look` is its class in the style sheet."""

    value = Unicode()
    look = Unicode()
