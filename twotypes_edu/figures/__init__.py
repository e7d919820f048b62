"""Every picture of the course, as a function of a market that returns a matplotlib `Figure`."""

from ..course.checking import pictures as _checking
from ..course.classroom import pictures as _classroom
from ..course.customers import pictures as _customers
from ..course.many_types import pictures as _many_types
from ..course.multi_interval import pictures as _multi_interval
from ..course.optimum import pictures as _optimum
from ..course.proof import pictures as _proof
from ..course.semi_continuous import pictures as _semi_continuous
from ..course.simple import pictures as _simple
from ..course.start import pictures as _start
from ..widgets.public import as_figure

best_policy = as_figure(_start.best_policy)
explorer = as_figure(_start.explorer)
policy = as_figure(_start.policy)
sandbox = as_figure(_start.sandbox)
cycle = as_figure(_start.cycle)
indifference = as_figure(_customers.indifference)
choices = as_figure(_customers.choices)
gap_sales = as_figure(_customers.gap_sales)
long_gap = as_figure(_customers.long_gap)
eoq = as_figure(_simple.eoq)
delivery_day = as_figure(_simple.delivery_day)
price_curves = as_figure(_simple.price_curves)
ranking = as_figure(_simple.ranking)
open_share = as_figure(_semi_continuous.open_share)
strip = as_figure(_semi_continuous.strip)
surface = as_figure(_semi_continuous.surface)
sale_days = as_figure(_multi_interval.sale_days)
two_gaps = as_figure(_multi_interval.two_gaps)
gap_count = as_figure(_multi_interval.gap_count)
figure11 = as_figure(_multi_interval.figure11)
regimes = as_figure(_optimum.regimes)
sweep = as_figure(_optimum.sweep)
gains = as_figure(_optimum.gains)
longest_path = as_figure(_checking.longest_path)
challenge = as_figure(_checking.challenge)
rivals = as_figure(_checking.rivals)
proof_chain = as_figure(_checking.proof_chain)
shortfall = as_figure(_checking.shortfall)
many_types = as_figure(_many_types.many_types)
ceiling = as_figure(_many_types.ceiling)
moves = as_figure(_proof.moves)
trade = as_figure(_proof.trade)
advice = as_figure(_classroom.advice)

__all__ = sorted(name for name, value in globals().items() if hasattr(value, "__wrapped__"))
