"""The game's panel: the board's controls, and how they keep in step with the record.

The instructor types each team's entry into a box, one to a line. The record keeps those lines in a
file, which all the browser's tabs share. `_box_text` is what this tab's box holds. `_ranked_text`
is what the board ranks, and it includes the edits of other tabs.

A control reports a change even if the board itself sets it. The methods that respond to a change
ignore those reports, which come while `_is_setting_controls` is true.
"""

from ...drawing.layout import Size
from ...drawing.scene import Scene
from ...model.display import counted
from ...model.market import Market, require_two_types
from ...presets import shop
from ...widgets.controls import Lines, Menu, Spec
from ...widgets.core import Core
from ...widgets.parts import Note
from . import line_numbers
from .alone import own_controls, own_plan
from .board import REVEALS, board
from .edits import differing_lines, without_pasted_senders
from .entries import HINT, lines_taken_for_senders, read_entries
from .record import Record, usual_file
from .rounds import ROUNDS

GO_ON, AFRESH = "continue", "start a new game"
LEADER = {"the leader": ""}


def game_panel(market: Market = shop, alone: bool = False) -> Core:
    """The shop game's board. With `alone`, one player has sliders, and the textbook to beat."""
    require_two_types(market)
    if alone:
        return Core(own_plan, market, own_controls)
    return Board(market)


class Board(Core):
    """The ranking. A change goes to the record, and the controls and the picture follow that.

    The ranking counts the lines that other tabs have added too. They enter this tab's box only
    when another control is used, since rewriting the box would undo what is being typed.
    """

    def __init__(self, market: Market, size: Size = (340, 400)):
        self.record = Record(usual_file(), market)
        self._shop = market
        self._round = self.record.settings["round"]
        self._box_text = ""  # the text of the box, as of its last change
        self._ranked_text = ""  # the lines that are ranked: this round's, from every tab
        self._problems: list[str] = []
        self._is_setting_controls = False  # true while the board sets its own controls
        super().__init__(
            describe=self._scene, market=market, specs=self._specs_now, size=size, look="tt-game"
        )
        self.tools["numbers"] = Note(value=line_numbers.style())  # numbers the lines of the box
        self._show_record()
        self.controls["entries"].on_change(self._edited)
        self.controls["round"].on_change(self._round_chosen)
        self.controls["game"].on_change(self._action_chosen)
        self.controls["team"].on_change(self._catch_up)
        self.controls["reveal"].on_change(self._catch_up)
        self.on_load(self._catch_up)

    def remarks(self) -> str:
        """The warnings for the panel to show, one to a line."""
        remarks = [self.record.problem, *self._problems]
        if ignored_line_numbers := lines_taken_for_senders(self._ranked_text):
            listed = ", ".join(map(str, ignored_line_numbers))
            remarks.append(f"Line {listed} does not count. It looks like a chat's sender or time.")
        if changed_count := differing_lines(self._box_text, self._ranked_text):
            remarks.append(
                f"Another tab has changed {counted(changed_count, 'line')}, and the ranking "
                "follows that. Press Reset to update this box."
            )
        return "\n".join(filter(None, remarks))

    def _specs_now(self, _: Market) -> list[Spec]:
        """The controls at the start. `_show_record` adds more options to "team" and "game"."""
        return [
            Lines("entries", label="entries", hint=HINT),
            Menu("round", label="round", options=ROUNDS, value=self._round),
            Menu("team", label="show", options=LEADER, value=""),
            Menu("reveal", label="reveal", options=REVEALS, value=0),
            Menu("game", label="undo, or new game", options={GO_ON: GO_ON}, value=GO_ON),
        ]

    def _scene(
        self, market: Market, entries: str, round: int, team: str, reveal: int, game: str
    ) -> Scene:
        """The board's picture. Any problems with the entries are kept, for `remarks` to show.

        The panel passes the value of every control, but `entries`, `round` and `game` are unused.
        The lines and the round come from the record instead.
        """
        # `market` comes with the firewood shop's units, but the teams write in their own shop's.
        market = market.replace(story=self.start.story)
        scene, self._problems = board(market, self._ranked_text, self._round, team, reveal)
        return scene

    def _edited(self, text: str) -> None:
        """Record and rank the box's new `text`. A pasted chat loses the names of its senders."""
        if self._is_setting_controls:
            return
        text = without_pasted_senders(self._box_text, text)
        self.record.edit(self._round, seen=self._box_text, text=text)
        self._show_record(box_text=text)

    def _round_chosen(self, round: int) -> None:
        """Move to the round that the instructor has chosen, with its answers hidden."""
        if self._is_setting_controls:
            return
        self.record.choose(round=round)
        self._round = round
        self._show_record(hide_answers=True)

    def _action_chosen(self, action: str) -> None:
        """Carry out a choice from the menu "undo, or new game".

        `action` is `GO_ON` (do nothing), `AFRESH` (a new game), or the label of an earlier text.
        """
        if self._is_setting_controls or action == GO_ON:
            return
        if action == AFRESH:
            self.record.begin_afresh()
            self._round = 1
        else:
            self.record.bring_back(self._round, label=action)
        self._show_record(hide_answers=action == AFRESH)

    def _catch_up(self, _: object = None) -> None:
        """Read the record again, and show any change that other tabs have made to this round."""
        if self._is_setting_controls:
            return
        self.record.refresh()
        recorded = self.record.shown(self._round)
        if recorded != self._box_text or recorded != self._ranked_text:
            self._show_record()

    def _show_record(self, box_text: str | None = None, hide_answers: bool = False) -> None:
        """Make the controls and the picture agree with the record.

        Args:
            box_text: the text to leave in the box. By default it gets all the round's lines.
            hide_answers: whether to reset the menu "reveal", so that no best policy is shown.
        """
        self._ranked_text = self.record.shown(self._round)
        self._box_text = self._ranked_text if box_text is None else box_text
        entries, _ = read_entries(self._ranked_text, market=self._shop)
        # The options of two menus, as {the text shown: its value}.
        teams = LEADER | {entry.name: entry.name for entry in entries}
        earlier = {f"bring back {label}": label for label in reversed(self.record.earlier)}
        with self.hold():  # redraws the picture once, at the block's end
            self._is_setting_controls = True
            if hide_answers:
                self.controls["reveal"].value = 0
            self.controls["round"].value = self._round
            self.controls["entries"].value = self._box_text
            self.controls["team"].offer(teams)
            self.controls["game"].value = GO_ON  # the option that does nothing
            self.controls["game"].offer({GO_ON: GO_ON, AFRESH: AFRESH} | earlier)
            self._is_setting_controls = False
